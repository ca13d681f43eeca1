package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns for people to read. */
final class Table {
    /** A longer cell pushes its own line aside instead of widening every line. */
    static final int WIDEST = 40;

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row whose cells are by heading. The first row sets the headings. */
    void add(Row row) {
        if (rows.isEmpty()) {
            rows.add(row.headings);
        }
        rows.add(row.cells);
    }

    void print(Shell shell) {
        if (!rows.isEmpty()) {
            aligned(rows).forEach(shell::result);
        }
    }

    static final class Row {
        private final List<String> headings = new ArrayList<>();
        private final List<String> cells = new ArrayList<>();

        Row cell(String heading, Object value) {
            headings.add(heading);
            cells.add(value.toString());
            return this;
        }

        Row inputs(Map<String, Object> point) {
            point.forEach((input, value) -> cell(input, Text.rounded(value)));
            return this;
        }
    }

    static List<String> aligned(List<List<String>> rows) {
        String format = IntStream.range(0, rows.get(0).size() - 1)
                .map(column -> rows.stream()
                        .mapToInt(row -> Math.min(WIDEST, row.get(column).length()))
                        .reduce(1, Math::max))
                .mapToObj(width -> "%-" + width + "s  ")
                .collect(Collectors.joining("", "", "%s"));
        return rows.stream()
                .map(row -> String.format(format, row.toArray()).stripTrailing())
                .toList();
    }
}
