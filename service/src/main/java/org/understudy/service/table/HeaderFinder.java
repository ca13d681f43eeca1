package org.understudy.service.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Tells the row of names from the titles above it and the units and values below. */
final class HeaderFinder {
    static final int NO_HEADER = -1;

    private static final int TYPED_ROWS = 20; // Enough to tell numeric columns from text.
    private static final String UNIT = "(?:[pnµμumcdhkMG]?(?:m|g|s|N|Pa|J|W|Wh|V|A|Hz|K|[lL]|mol|bar|Nm|B|bit|rad|Ω)"
            + "|sec|min|h|hrs?|d|days?|hours?|minutes?|seconds?|years?|yr|t|in|ft|lbf?|psi|ksi|rpm|deg|°[CF]?|deg ?[CF]"
            + "|C|F|%|ppm|dB|pcs|units?|count|USD|EUR|GBP|[$€£])(?:\\^?-?\\d|[²³])?";
    private static final Pattern UNITS =
            Pattern.compile("-|1|\\[.*]|\\(.*\\)|(?:1/)?" + UNIT + "(?:[/*·. -]\\(?" + UNIT + "\\)?){0,4}");

    private HeaderFinder() {}

    /** The header's position among rows that are not blank, or {@link #NO_HEADER}. */
    static int find(List<Row> written) {
        List<Row> rows = written.stream().map(HeaderTiers::withoutRepeats).toList();
        List<Row> values = rows.stream()
                .filter(row -> numbers(row) > 0 && !NonDataRows.isMarked(row))
                .toList();
        if (values.isEmpty()) {
            int width = LeadingRows.usual(written, Row::width);
            return IntStream.range(0, rows.size())
                    .filter(i -> written.get(i).width() >= width
                            && (width == 1 || rows.get(i).width() > 1))
                    .findFirst()
                    .orElse(0);
        }
        int width = LeadingRows.usual(values, Row::width);
        int filled = LeadingRows.usual(values, HeaderFinder::filled);
        int end = 0;
        while (end < rows.size() && !isMostlyNumbers(rows.get(end), width)) {
            end++;
        }
        Predicate<Row> wide =
                row -> row.width() >= Math.max(width - 1, Math.min(width, 2)) && filled(row) * 2 >= filled;
        List<Integer> above = IntStream.range(0, end)
                .filter(i -> !NonDataRows.isRule(rows.get(i)))
                .boxed()
                .toList();
        for (int i : above) {
            if (wide.test(rows.get(i)) && numbers(rows.get(i)) == 0) {
                return lastOfTitles(rows, i);
            }
        }
        for (int i : above) {
            if (wide.test(rows.get(i)) && namesNumbers(rows.get(i), rows.subList(i + 1, rows.size()))) {
                return i;
            }
        }
        Row last = above.isEmpty() ? null : rows.get(above.get(above.size() - 1));
        if (last != null && numbers(last) == 0 && !(NonDataRows.isMarked(last) && last.width() < width - 1)) {
            return above.get(above.size() - 1);
        }
        Row first = values.get(0);
        if (!mayBeNames(first, values.subList(1, values.size()))) {
            return NO_HEADER;
        }
        throw ApiException.badRequest("No row of column names was found above the values on line " + first.line() + ", "
                + Quoted.of(String.join(", ", first.cells())) + ". Add one, or set `headerRow` to its line.");
    }

    /** Numbers can be names too: the 0, 1, 2 of pandas, or the second input along the top of a two-way table. */
    private static boolean mayBeNames(Row first, List<Row> below) {
        int[] numeric = numericColumns(below).toArray();
        if (Arrays.stream(numeric).anyMatch(column -> isText(first.cell(column)))
                || (below.isEmpty() && first.cells().stream().anyMatch(HeaderFinder::isText))
                || (first.cell(0).isEmpty()
                        && below.stream().anyMatch(row -> !row.cell(0).isEmpty()))) {
            return true;
        }
        double[] top = Arrays.stream(numeric)
                .mapToDouble(column -> Numbers.parse(first.cell(column), '.'))
                .toArray();
        long withFractions = Arrays.stream(numeric)
                .filter(column -> below.stream().anyMatch(row -> Numbers.parse(row.cell(column), '.') % 1 != 0))
                .count();
        boolean rises = top.length > 1
                && IntStream.range(0, top.length).allMatch(i -> top[i] % 1 == 0 && (i == 0 || top[i] > top[i - 1]));
        boolean counts = rises && top[0] <= 1 && top[top.length - 1] - top[0] == top.length - 1;
        return rises && (withFractions == top.length || (counts && (withFractions > 0 || top[0] == 0)));
    }

    /** Whether the row holds nothing but units, at least one of them above numbers, or only dashes. */
    static boolean isUnits(Row row, List<Row> below) {
        return row.cells().stream()
                        .allMatch(cell -> cell.isEmpty() || UNITS.matcher(cell).matches())
                && (namesNumbers(row, below)
                        || row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.equals("-")));
    }

    /** A title may be as wide as the table, so the rows of text that follow it get their turn. */
    private static int lastOfTitles(List<Row> rows, int first) {
        int header = first;
        for (int i = first + 1; i < rows.size(); i++) {
            Row current = rows.get(header);
            Row next = rows.get(i);
            List<Row> below = rows.subList(i + 1, rows.size());
            if (numbers(next) > 0 && next.width() >= current.width() && !NonDataRows.isMarked(next)) {
                break;
            }
            boolean fuller = next.width() > current.width() || filled(next) > filled(current);
            boolean setApart = NonDataRows.isMarked(current) || next.line() > current.line() + 1;
            if (NonDataRows.isRule(next)
                    || next.cells().equals(current.cells())
                    || (NonDataRows.isMarked(next) && !NonDataRows.isMarked(current))
                    || numbers(next) > 0
                    || (filled(next) + (next.cell(0).isEmpty() ? 1 : 0) < filled(current) && !setApart)
                    || !namesAllNumbers(next, below)) {
                continue;
            }
            if (!fuller && !NonDataRows.isMarked(current) && isUnits(next, below)) {
                break;
            }
            if (!fuller && !setApart && current.width() == next.width()) {
                throw ApiException.unprocessable("The column names could be on line " + current.line() + ", "
                        + Quoted.of(String.join(", ", current.cells())) + ", or on line " + next.line() + ", "
                        + Quoted.of(String.join(", ", next.cells())) + ". Set `headerRow` to the right one.");
            }
            header = i;
        }
        return header;
    }

    private static boolean namesNumbers(Row row, List<Row> below) {
        return numericColumns(below).anyMatch(column -> isText(row.cell(column)));
    }

    /** The first column is excused, since an index has no name. */
    private static boolean namesAllNumbers(Row row, List<Row> below) {
        return namesNumbers(row, below)
                && numericColumns(below).allMatch(column -> column == 0 || isText(row.cell(column)));
    }

    private static IntStream numericColumns(List<Row> rows) {
        List<Row> values = rows.stream()
                .filter(row -> numbers(row) > 0 && !NonDataRows.isMarked(row))
                .limit(TYPED_ROWS)
                .toList();
        return IntStream.range(0, LeadingRows.usual(values, Row::width))
                .filter(column -> values.stream().anyMatch(row -> Numbers.isNumber(row.cell(column)))
                        && values.stream().noneMatch(row -> isText(row.cell(column))));
    }

    private static boolean isMostlyNumbers(Row row, int width) {
        return row.width() >= width && numbers(row) * 2 > filled(row) && !NonDataRows.isMarked(row);
    }

    static boolean isText(String cell) {
        return !Cells.isMissing(cell) && !Numbers.isNumber(cell);
    }

    static int numbers(Row row) {
        return (int) row.cells().stream().filter(Numbers::isNumber).count();
    }

    private static int filled(Row row) {
        return (int) row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }
}
