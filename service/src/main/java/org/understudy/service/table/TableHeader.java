package org.understudy.service.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/**
 * The top of an ordinary table.
 *
 * @param header on line 0 if the file has none
 * @param lastLine of the names or, if there are any, the units
 * @param named the number of cells that every row must have: up to the last column with a name
 */
record TableHeader(Row header, long lastLine, List<Column> columns, int named, NonDataRows nonDataRows) {
    private static final int SAMPLE_ROWS = 1000; // Enough to see the table's shape.
    private static final Pattern PANDAS_INDEX = Pattern.compile("Unnamed: \\d+(\\.\\d+)?");
    private static final Pattern BRACKETS = Pattern.compile("\\[(.*)]|\\((.*)\\)");

    static TableHeader of(Grid grid, @Nullable Integer headerRow) {
        List<Row> rows = LeadingRows.first(grid.open(), SAMPLE_ROWS, headerRow == null ? 1 : headerRow).stream()
                .filter(row -> !row.isBlank())
                .toList();
        if (headerRow != null && (rows.isEmpty() || rows.get(0).line() != headerRow)) {
            throw ApiException.badRequest("headerRow: line " + headerRow
                    + " is empty or past the end. Give the line of the column names, counting from 1.");
        }
        if (rows.isEmpty()) {
            throw ApiException.badRequest("The file is empty. Send a row of column names, and a row for each run.");
        }
        int position = headerRow == null ? HeaderFinder.find(rows) : 0;
        if (position == HeaderFinder.NO_HEADER) {
            return numbered(grid, rows);
        }
        Row header = rows.get(position);
        List<Row> below = rows.subList(position + 1, rows.size());
        Row joined = header;

        if (!below.isEmpty() && HeaderTiers.continuesBelow(header, below.get(0)) && !startsWithUnits(below)) {
            joined = HeaderTiers.join(header, below.get(0));
            header = below.get(0);

            below = below.subList(1, below.size());
        } else if (position > 0 && HeaderTiers.continuesAbove(header, rows.get(position - 1))) {
            joined = HeaderTiers.join(rows.get(position - 1), header);
        }
        Row units = null;
        if (startsWithUnits(below)) {
            units = below.get(0);
            below = below.subList(1, below.size());
        }
        List<Row> values = below.stream()
                .filter(row -> !NonDataRows.isMarked(row) && !NonDataRows.isRule(row))
                .toList();
        Row names = names(joined, values, grid.mayHaveRowNames());
        List<Column> columns = columns(names, units, values, grid.keepsPositions());
        int lead = IntStream.range(0, columns.size())
                .filter(column -> !names.cell(column).isEmpty() || inUse(column, values))
                .findFirst()
                .orElse(0);
        int named = grid.keepsPositions() ? 0 : names.width();
        return new TableHeader(
                header,
                units == null ? header.line() : units.line(),
                columns,
                named,
                new NonDataRows(grid, header, lead, columns.size(), below));
    }

    boolean isWritten() {
        return header.line() > 0;
    }

    private static TableHeader numbered(Grid grid, List<Row> rows) {
        List<Row> values = rows.stream()
                .filter(row -> HeaderFinder.numbers(row) > 0 && !NonDataRows.isMarked(row))
                .toList();
        int width = values.stream().mapToInt(Row::width).max().orElse(0);
        if (!grid.keepsPositions()) {
            width = Math.min(width, LeadingRows.usual(values, row -> row.cells().size()));
        }
        Row names = new Row(
                0, IntStream.rangeClosed(1, width).mapToObj(i -> "column " + i).toList());
        int lead = IntStream.range(0, width)
                .filter(column -> inUse(column, values))
                .findFirst()
                .orElse(0);
        return new TableHeader(
                names,
                0,
                columns(names, null, values, false),
                grid.keepsPositions() ? 0 : width,
                new NonDataRows(grid, names, lead, width, rows));
    }

    private static boolean startsWithUnits(List<Row> below) {
        return !below.isEmpty() && HeaderFinder.isUnits(below.get(0), below.subList(1, below.size()));
    }

    /** Without a comment's mark, and with a place for the row names that R writes under no name. */
    private static Row names(Row header, List<Row> values, boolean mayHaveRowNames) {
        List<String> names = new ArrayList<>(header.cells());
        int usual = LeadingRows.usual(values, row -> row.cells().size());
        String first = names.get(0);
        if ((first.equals("#") || first.equals("%")) && names.size() == usual + 1) {
            names.remove(0);
        } else if (first.startsWith("# ") && !first.startsWith("# of ")) {
            names.set(0, Cells.trim(first.substring(1)));
        } else if (mayHaveRowNames
                && names.size() == usual - 1
                && inUse(usual - 1, values)
                && areRowNames(values, usual)) {
            names.add(0, "");
        }
        return new Row(header.line(), names);
    }

    /** Rising whole numbers or distinct labels. Anything else may be a value, shifted by a stray separator. */
    private static boolean areRowNames(List<Row> values, int size) {
        List<String> first = values.stream()
                .filter(row -> row.cells().size() == size)
                .map(row -> row.cell(0))
                .toList();
        if (first.stream().allMatch(HeaderFinder::isText)) {
            return new HashSet<>(first).size() == first.size();
        }
        double previous = -1;
        for (String cell : first) {
            double number = Numbers.parse(cell, '.');
            if (!cell.chars().allMatch(Character::isDigit) || !(number > previous)) {
                return false;
            }
            previous = number;
        }
        return true;
    }

    private static List<Column> columns(Row names, @Nullable Row units, List<Row> values, boolean keepsPositions) {
        int widest = values.stream().mapToInt(Row::width).max().orElse(0);
        int width = Math.max(
                names.width(),
                keepsPositions ? widest : Math.min(widest, names.cells().size()));
        List<Column> columns = new ArrayList<>();
        Map<String, Integer> positions = new HashMap<>();
        boolean beforeNames = true;
        for (int i = 0; i < width; i++) {
            String written = names.cell(i);
            boolean unnamed = written.isEmpty() || PANDAS_INDEX.matcher(written).matches();
            beforeNames &= unnamed;
            String name = written.isEmpty() ? "column " + (i + 1) : written;
            Integer earlier = positions.put(name, i + 1);
            if (earlier != null) {
                throw ApiException.badRequest("line " + names.line() + " names the column " + Quoted.of(name)
                        + " twice, as columns " + earlier + " and " + (i + 1) + ". Rename or remove one.");
            }
            boolean bookkeeping = beforeNames || (unnamed && !inUse(i, values));
            columns.add(new Column(
                    name,
                    bookkeeping ? ColumnHint.OTHER_BOOKKEEPING : ColumnHint.UNKNOWN,
                    units == null || units.cells().size() < names.width() ? null : unit(units.cell(i))));
        }
        return List.copyOf(columns);
    }

    private static @Nullable String unit(String cell) {
        String unit = BRACKETS.matcher(cell).matches() ? Cells.trim(cell.substring(1, cell.length() - 1)) : cell;
        return unit.isEmpty() || unit.equals("-") || unit.equals("1") ? null : unit;
    }

    private static boolean inUse(int column, List<Row> values) {
        return values.stream().anyMatch(row -> !row.cell(column).isEmpty());
    }
}
