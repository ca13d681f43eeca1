package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.NumberStyle;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** What the layouts share in finding and naming their columns. */
final class Headers {
    private static final Pattern SEED = Pattern.compile("(random|rand|rng)?-?seed");
    private static final Pattern REPLICATION = Pattern.compile("replication|repetition|replicate");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?[\\d.]++,[\\d,.]++([eE][-+]?\\d+)?");

    private static final int SAMPLE_ROWS = 100_000; // More than a sweep or a search usually has.

    private Headers() {}

    /** As many rows as memory allows, for a layout that has to look at its values. */
    static List<Row> sample(Rows rows, long fromLine) {
        return LeadingRows.first(rows, SAMPLE_ROWS, fromLine);
    }

    /** A cell's number before the file's decimal mark is known, or NaN. Good for recognising a layout only. */
    static double roughly(String cell) {
        return NumberStyle.POINT
                .parse(cell.contains(".") ? cell : cell.replace(',', '.'))
                .orElse(Double.NaN);
    }

    /** Whether the cells count up from 0 or 1. */
    static boolean counts(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, cells.size()).allMatch(i -> roughly(cells.get(i)) == first + i));
    }

    static boolean hasFraction(String cell) {
        return Math.abs(roughly(cell) % 1) > 0;
    }

    /** The first row that looks like the layout's header, unless the caller says that the header is elsewhere. */
    static Optional<Row> find(Grid grid, ReadOptions options, Predicate<Row> isHeader) {
        Integer line = options.headerRow();
        return grid.head().stream()
                .filter(row -> line == null || row.line() == line.longValue())
                .filter(isHeader)
                .findFirst();
    }

    /** Packages treat a seed or a counter of repetitions as one more parameter. It is no input. */
    static ColumnHint ofParameter(String name) {
        String key = Cells.key(name);
        if (SEED.matcher(key).matches()) {
            return ColumnHint.SEED;
        }
        return REPLICATION.matcher(key).matches() ? ColumnHint.REPLICATION : ColumnHint.INPUT;
    }

    /** Names unnamed columns, and numbers repeated names, as when a parameter is also reported. */
    static List<Column> distinct(List<Column> columns) {
        Set<String> taken = new HashSet<>();
        List<Column> named = new ArrayList<>();
        for (Column column : columns) {
            String wanted = column.name().isEmpty() ? "column " + (named.size() + 1) : column.name();
            String name = taken.contains(wanted) ? wanted + " (column " + (named.size() + 1) + ")" : wanted;
            taken.add(name);
            named.add(new Column(name, column.hint(), column.unit()));
        }
        return List.copyOf(named);
    }

    /** The packages write plain numbers, but a spreadsheet may have saved the file since. */
    static boolean hasPlainNumbers(Grid grid, ReadOptions options) {
        return grid.decimalPoint()
                || (options.decimal() == null
                        && grid.head().stream()
                                .flatMap(row -> row.cells().stream())
                                .noneMatch(cell -> COMMA_NUMBER.matcher(cell).matches()));
    }
}
