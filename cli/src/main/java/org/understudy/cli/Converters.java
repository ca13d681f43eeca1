package org.understudy.cli;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputScale;
import org.understudy.client.model.InputType;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)([smh]?)");
    private static final Pattern RANGE = Pattern.compile("(?:(real|integer):)?(log:)?([^,]+?)\\.\\.([^,]+)");
    private static final Pattern VALUES = Pattern.compile("(?:(real|integer):)?(log:)?values:(.+)");

    private Converters() {}

    static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text);
        if (parts.matches()) {
            int unit = switch (parts.group(2)) {
                case "h" -> 3_600_000;
                case "m" -> 60_000;
                default -> 1000;
            };
            long millis = Math.round(Double.parseDouble(parts.group(1)) * unit);
            if (millis > 0) {
                return Duration.ofMillis(millis);
            }
        }
        throw new TypeConversionException("\"" + text + "\" is not a time above zero. Give one like 90s, 5m or 2h");
    }

    static InputDefinition input(String text) {
        int equals = text.indexOf('=');
        if (equals > 0) {
            InputDefinition input = new InputDefinition().name(text.substring(0, equals));
            String values = text.substring(equals + 1);
            Matcher range = RANGE.matcher(values);
            Matcher listed = VALUES.matcher(values);
            if (listed.matches()) {
                List<Double> numbers = Arrays.stream(listed.group(3).split(",", -1))
                        .map(Text::parse)
                        .toList();
                if (!numbers.contains(Double.NaN)) {
                    return numeric(input, listed).values(numbers);
                }
            } else if (range.matches()) {
                double min = Text.parse(range.group(3));
                double max = Text.parse(range.group(4));
                if (!Double.isNaN(min) && !Double.isNaN(max)) {
                    return numeric(input, range).min(min).max(max);
                }
            } else if (values.contains(",") && !values.contains("..")) {
                return input.type(InputType.CATEGORICAL).levels(List.of(values.split(",", -1)));
            }
        }
        throw new TypeConversionException(
                "\"" + text + "\" is not an input. Give one like speed=0.5..2, lathes=integer:1..10,"
                        + " rate=log:0.001..10, size=values:1,2,5 or rule=FIFO,SPT");
    }

    private static InputDefinition numeric(InputDefinition input, Matcher form) {
        return input.type("integer".equals(form.group(1)) ? InputType.INTEGER : InputType.REAL)
                .scale(form.group(2) == null ? null : InputScale.LOG);
    }

    /** One of a generated enum's values, by its name in the API. */
    static <E extends Enum<E>> E choice(E[] values, String text) {
        List<E> known = Arrays.stream(values)
                .filter(value -> !value.name().startsWith("UNKNOWN_"))
                .toList();
        return known.stream()
                .filter(value -> value.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("\"" + text + "\" is not one of " + known));
    }
}
