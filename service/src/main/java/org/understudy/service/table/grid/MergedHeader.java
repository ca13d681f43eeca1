package org.understudy.service.table.grid;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.TableLimits;

/**
 * Fills in the names that a heading's merges imply, so that no column is left without one. It joins none: the table's
 * header does that, for workbooks and text alike.
 */
final class MergedHeader {
    private MergedHeader() {}

    /** Changes the cells of whichever of the two rows names the columns. The merges are those that start in the upper. */
    static void fillNames(Row upper, List<CellRange> merges, Row lower) {
        List<CellRange> groups = merges.stream()
                .filter(range -> upper.cell(range.left()).length() <= TableLimits.MAX_GROUP_NAME)
                .filter(range -> filled(lower, range).count() > 1)
                .toList();
        if (groups.isEmpty() || isTitle(upper, groups.get(0), lower)) {
            return;
        }
        if (!hasNumbers(lower) || isNumbering(upper, groups, lower)) {
            bringDown(upper, lower);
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

    /** Leaves a name for every column in the lower row. */
    private static void bringDown(Row upper, Row lower) {
        for (int column = 0; column < upper.cells().size(); column++) {
            if (lower.cell(column).isEmpty() && !upper.cell(column).isEmpty()) {
                StoredRows.put(lower.cells(), column, upper.cell(column));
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
