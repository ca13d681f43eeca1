package org.understudy.service.table;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * In a first column of text, "Total" or "Mean" may be a level like any other. It labels summaries only if every row
 * that has it adds up or averages the runs above.
 */
final class SummaryLabels {
    private static final Pattern SUM = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt):?");
    private static final double ROUNDING = 0.005; // The relative error of a figure that is shown to three digits.

    private SummaryLabels() {}

    /** Takes a pass, and closes the rows. */
    static Set<String> find(Rows rows, Predicate<Row> isValues, int lead) {
        Set<String> summaries = new HashSet<>();
        Set<String> levels = new HashSet<>();
        Tally all = new Tally();
        Tally group = new Tally();
        String summaryAbove = "";
        try (rows) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!isValues.test(row)) {
                    continue;
                }
                String label = row.cell(lead);
                if (NonDataRows.isSummaryLabel(label)) {
                    boolean sum = SUM.matcher(label).matches();
                    // Deviations and extremes follow a mean, and a total that was never calculated holds only zeros.
                    if (all.isSummedUpBy(row, sum)
                            || group.isSummedUpBy(row, sum)
                            || !(summaryAbove.isEmpty() || summaryAbove.equals(label))
                            || (sum && !summaries.contains(label) && hasOnlyZeros(row, lead))) {
                        summaries.add(label);
                        summaryAbove = label;
                        group = new Tally();
                        continue;
                    }
                    levels.add(label);
                }
                summaryAbove = "";
                all.add(row);
                group.add(row);
            }
        }
        summaries.removeAll(levels);
        return summaries;
    }

    private static boolean hasOnlyZeros(Row row, int lead) {
        return row.cells().stream().skip(lead + 1L).allMatch(cell -> cell.isEmpty() || cell.equals("0"));
    }

    /** The numbers of some runs, by column. */
    private static final class Tally {
        private final Map<Integer, DoubleSummaryStatistics> withPoint = new HashMap<>();
        // The file's decimal mark is not known yet.
        private final Map<Integer, DoubleSummaryStatistics> withComma = new HashMap<>();

        void add(Row row) {
            add(row, withPoint, '.');
            add(row, withComma, ',');
        }

        boolean isSummedUpBy(Row row, boolean needsSum) {
            return agrees(row, withPoint, '.', needsSum) || agrees(row, withComma, ',', needsSum);
        }

        private static void add(Row row, Map<Integer, DoubleSummaryStatistics> columns, char mark) {
            for (int column = 0; column < row.cells().size(); column++) {
                double value = Numbers.parse(row.cell(column), mark);
                if (!Double.isNaN(value)) {
                    columns.computeIfAbsent(column, key -> new DoubleSummaryStatistics())
                            .accept(value);
                }
            }
        }

        /** Every number is a sum or a mean, and at least one is more than a constant that any run would repeat. */
        private static boolean agrees(
                Row row, Map<Integer, DoubleSummaryStatistics> columns, char mark, boolean needsSum) {
            boolean shown = false;
            for (int column = 0; column < row.cells().size(); column++) {
                DoubleSummaryStatistics above = columns.get(column);
                if (!Numbers.isNumber(row.cell(column))) {
                    continue;
                }
                double value = Numbers.parse(row.cell(column), mark);
                if (above == null || !(isNear(value, above.getSum()) || isNear(value, above.getAverage()))) {
                    return false;
                }
                shown |= needsSum
                        ? !isNear(value, above.getAverage())
                        : isNear(value, above.getAverage()) && !isNear(above.getMin(), above.getMax());
            }
            return shown;
        }

        private static boolean isNear(double value, double exact) {
            return Math.abs(value - exact) <= ROUNDING * Math.abs(exact);
        }
    }
}
