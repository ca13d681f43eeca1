package org.understudy.service.table.grid;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;

/** Gives each column below a heading that is merged over several a name of its own. */
final class MergedHeader {
    private MergedHeader() {}

    /** Changes the cells of whichever of the two rows names the columns. The merges are those that start in the upper. */
    static void name(Row upper, List<CellRange> merges, Row lower) {
        List<CellRange> groups = merges.stream()
                .filter(range -> filled(lower, range).count() > 1)
                .toList();
        if (groups.isEmpty() || isTitle(upper, groups.get(0), lower)) {
            return;
        }
        if (!hasNumbers(lower) || isNumbering(upper, groups, lower)) {
            join(upper, groups, lower);
            return;
        }
        for (CellRange group : groups) {
            String heading = upper.cell(group.left());
            int last = filled(lower, group).max().orElseThrow();
            for (int column = group.left(); column <= last; column++) {
                StoredRows.put(upper.cells(), column, heading + " " + (column - group.left() + 1));
            }
        }
    }

    static boolean hasNumbers(Row row) {
        return row.cells().stream().anyMatch(Numbers::isNumber);
    }

    /** A group's heading joins its names only where they need it, so that "Inputs" above x and y changes nothing. */
    private static void join(Row upper, List<CellRange> groups, Row lower) {
        for (int column = 0; column < upper.cells().size(); column++) {
            if (lower.cell(column).isEmpty() && !upper.cell(column).isEmpty()) {
                StoredRows.put(lower.cells(), column, upper.cell(column));
            }
        }
        Map<String, Long> uses =
                lower.cells().stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        for (CellRange group : groups) {
            List<Integer> columns = filled(lower, group).boxed().toList();
            if (columns.stream()
                    .map(lower::cell)
                    .anyMatch(name -> uses.getOrDefault(name, 0L) > 1 || Numbers.isNumber(name))) {
                columns.forEach(
                        column -> lower.cells().set(column, upper.cell(group.left()) + " " + lower.cell(column)));
            }
        }
    }

    /** Alone in its row, from where the table starts. */
    private static boolean isTitle(Row upper, CellRange range, Row lower) {
        return upper.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1
                && IntStream.range(0, range.left())
                        .allMatch(column -> lower.cell(column).isEmpty());
    }

    /** Such as 1, 2, 3 below "Replication", with nothing below the other names. A run would have values there. */
    private static boolean isNumbering(Row upper, List<CellRange> groups, Row lower) {
        BitSet grouped = new BitSet();
        groups.forEach(group -> grouped.set(group.left(), group.right() + 1));
        return IntStream.range(0, upper.cells().size())
                        .anyMatch(column ->
                                !grouped.get(column) && !upper.cell(column).isEmpty())
                && IntStream.range(0, lower.cells().size())
                        .allMatch(column ->
                                grouped.get(column) || lower.cell(column).isEmpty())
                && lower.cells().stream()
                        .allMatch(
                                cell -> !Numbers.isNumber(cell) || cell.chars().allMatch(Character::isDigit));
    }

    private static IntStream filled(Row row, CellRange range) {
        return IntStream.range(
                        range.left(), Math.min(range.right() + 1, row.cells().size()))
                .filter(column -> !row.cell(column).isEmpty());
    }
}
