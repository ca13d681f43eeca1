package org.understudy.cli;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharArrayReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds a study's outputs in what a program printed. Other lines are passed over, and a later value wins. */
final class OutputReader {
    private static final Pattern MISSING = Pattern.compile("(?i)|null|none|n/?a|[+-]?(nan|inf|infinity)");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final List<String> outputs;

    OutputReader(List<String> outputs) {
        this.outputs = outputs;
    }

    /** An output that was printed as NaN, NA or the like is NaN here. */
    Map<String, Double> read(String printed) {
        Map<String, String> found = new LinkedHashMap<>();
        String text = printed.replace("\uFEFF", "").replace('\r', '\n').strip() + "\n";
        char[] characters = text.toCharArray();
        String line = "";
        int start = 0;
        while (start < text.length()) {
            int end = text.indexOf('\n', start);
            line = text.substring(start, end).strip();
            if (line.startsWith("{")) {
                end = Math.max(end, text.indexOf('\n', start + readObject(characters, start, found)));
            }
            int equals = line.lastIndexOf('=');
            if (equals > 0 && outputs.contains(line.substring(0, equals).strip())) {
                found.put(
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip());
            }
            start = end + 1;
        }
        if (found.isEmpty() && outputs.size() == 1 && !Double.isNaN(number(line))) {
            found.put(outputs.get(0), line);
        }
        if (found.isEmpty()) {
            throw Failure.of("It printed " + (text.isBlank() ? "nothing" : "\"" + Text.ending(text) + "\"")
                    + ". Print each output on a line like " + outputs.get(0) + "=12.5, or all in a JSON object.");
        }
        Map<String, Double> values = new LinkedHashMap<>();
        found.forEach((output, value) -> {
            if (Double.isNaN(number(value)) && !MISSING.matcher(value).matches()) {
                throw Failure.of(
                        "It printed \"" + Text.ending(value) + "\" for " + output + ". Print a number, such as 12.5.");
            }
            values.put(output, number(value));
        });
        return values;
    }

    /** Returns the length of the JSON object that starts here, or 0 if there is none. */
    private int readObject(char[] text, int start, Map<String, String> found) {
        try (JsonParser parser = JSON.createParser(new CharArrayReader(text, start, text.length - start))) {
            JsonNode object = JSON.readTree(parser);
            JsonNode values = object.path("outputs").isObject() ? object.path("outputs") : object;
            for (String output : outputs) {
                JsonNode value = values.get(output);
                if (value != null) {
                    found.put(output, value.isValueNode() ? value.asText() : value.toString());
                }
            }
            return (int) parser.currentLocation().getCharOffset();
        } catch (IOException onlyALogLine) {
            return 0;
        }
    }

    /** Fortran writes exponents with a D. */
    private static double number(String text) {
        return Text.parse(text.replace('D', 'E').replace('d', 'e'));
    }
}
