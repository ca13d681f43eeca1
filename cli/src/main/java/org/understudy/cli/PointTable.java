package org.understudy.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;

/** Reads a CSV file as points, a few rows at a time. Rows are counted as in a spreadsheet, the header being row 1. */
final class PointTable {
    record Row(long number, List<String> cells, Map<String, Object> point) {}

    private final Iterator<CsvRecord> records;
    private final List<InputDefinition> inputs;
    private final List<String> header;
    private final int[] columns;
    private long rowsRead = 1;

    PointTable(Reader source, List<InputDefinition> inputs) {
        this.inputs = inputs;
        records = CsvReader.builder()
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(withoutByteOrderMark(source))
                .iterator();
        if (!records.hasNext()) {
            throw Failure.of("The file is empty. Give it a header with the names of the inputs.");
        }
        header = records.next().getFields();
        columns = inputs.stream().mapToInt(input -> column(input.getName())).toArray();
    }

    List<String> header() {
        return header;
    }

    /** Fewer rows than asked for mean that the file has ended. */
    List<Row> next(int most) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < most && records.hasNext()) {
            List<String> cells = new ArrayList<>(records.next().getFields());
            rowsRead++;
            if (cells.stream().allMatch(String::isBlank)) {
                continue;
            }
            if (cells.size() > header.size()) {
                throw Failure.of("Row " + rowsRead + " has " + cells.size() + " cells, but the header has "
                        + header.size() + ". Use points in decimals, and quote text that holds a comma.");
            }
            cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
            Map<String, Object> point = new LinkedHashMap<>();
            for (int i = 0; i < columns.length; i++) {
                point.put(inputs.get(i).getName(), value(inputs.get(i), cells.get(columns[i])));
            }
            rows.add(new Row(rowsRead, cells, point));
        }
        return rows;
    }

    private Object value(InputDefinition input, String cell) {
        if (input.getType() == InputType.CATEGORICAL) {
            List<String> levels = Objects.requireNonNullElse(input.getLevels(), List.of());
            return levels.contains(cell)
                    ? cell
                    : levels.stream()
                            .filter(level -> spells(cell, level))
                            .findFirst()
                            .orElse(cell);
        }
        double number = Text.parse(cell);
        if (Double.isNaN(number)) {
            throw Failure.of("Row " + rowsRead + ", column \"" + input.getName() + "\" is \"" + Text.ending(cell)
                    + "\". Give a number, such as 12.5.");
        }
        return number;
    }

    private int column(String name) {
        List<Boolean> matches =
                header.stream().map(title -> spells(title, name)).toList();
        int first = matches.indexOf(true);
        if (first < 0) {
            throw Failure.of("The header has no column \"" + name
                    + "\". Give one for every input, with commas between them. It is: "
                    + Text.ending(String.join(",", header)));
        }
        if (first != matches.lastIndexOf(true)) {
            throw Failure.of("The header has the column \"" + name + "\" more than once. Rename or remove the others.");
        }
        return first;
    }

    /** Exports put an apostrophe before text that looks like a formula. */
    private static boolean spells(String cell, String text) {
        return cell.equals(text) || cell.strip().equals(text) || cell.equals(Text.cell(text));
    }

    private static Reader withoutByteOrderMark(Reader source) {
        try {
            Reader reader = new BufferedReader(source);
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
