package org.understudy.service.table.grid;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.TableLimits;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** One pass over JSON objects, which follow each other or fill an array. Nested keys are joined with dots. */
final class JsonRecords implements AutoCloseable {
    /** Stands for any list, since none can be a value of a run. */
    static final String LIST = "[...]";

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(TableLimits.MAX_ROW_LENGTH)
                    .build())
            .build();

    private final JsonParser parser;
    private final TableLimits limits;
    private boolean array;
    private long count;
    private long characters;

    JsonRecords(TextFile file, TableLimits limits) {
        this.limits = limits;
        parser = JSON.createParser(ObjectReadContext.empty(), file.open());
    }

    /** Cells by name, or null at the end. */
    @Nullable
    Map<String, String> next() {
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.streamReadContext().getNestingDepth() == 1)) {
                array = true;
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            if (token != JsonToken.START_OBJECT) {
                throw ApiException.badRequest("line " + line() + " has " + Quoted.of(parser.getString())
                        + " in place of a record. Write each run as an object, such as {\"x\": 1, \"y\": 2.5}.");
            }
            limits.checkRows(++count);
            characters = 0;
            Map<String, String> cells = new LinkedHashMap<>();
            read("", cells);
            return cells;
        } catch (StreamConstraintsException e) {
            throw ApiException.tooLarge(
                    "line " + line() + " has a key, a value or a nesting that is too large to read. "
                            + "Remove what the study does not need.");
        } catch (JacksonException e) {
            throw ApiException.badRequest("line " + line() + " is not valid JSON at character "
                    + parser.currentLocation().getColumnNr()
                    + ", or the file is cut short. Mend or remove that record.");
        }
    }

    boolean isArray() {
        return array;
    }

    long count() {
        return count;
    }

    long line() {
        return parser.currentLocation().getLineNr();
    }

    @Override
    public void close() {
        parser.close();
    }

    private void read(String prefix, Map<String, String> cells) {
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            String name = prefix + Cells.trim(key);
            characters += name.length();
            if (characters > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("The record on line " + line());
            }
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                read(name + ".", cells);
            } else {
                put(cells, name, cell(token));
            }
        }
    }

    private String cell(JsonToken token) {
        if (token == JsonToken.START_ARRAY) {
            parser.skipChildren();
            return LIST;
        }
        return token == JsonToken.VALUE_NULL ? "" : Cells.trim(parser.getString());
    }

    private void put(Map<String, String> cells, String name, String cell) {
        if (cell.length() > limits.maxCellLength()) {
            throw limits.cellTooLong(line());
        }
        characters += cell.length();
        if (cells.put(name, cell) != null) {
            throw ApiException.badRequest("line " + line() + " has the key " + Quoted.of(name)
                    + " twice in one record. Rename or remove one.");
        }
        if (cells.size() > limits.maxColumns()) {
            throw limits.tooManyColumns(line());
        }
    }
}
