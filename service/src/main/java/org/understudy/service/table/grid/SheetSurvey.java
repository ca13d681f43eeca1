package org.understudy.service.table.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.TableLimits;

/**
 * What must be known of a whole sheet before its first row can be read.
 *
 * @param merges from the top down, and then from the left
 * @param numeric the columns that hold any number
 * @param firstValues the line where the column with the most numbers starts
 * @param uncalculated the refusal of each column whose formulas have no results
 */
record SheetSurvey(
        List<CellRange> merges,
        BitSet numeric,
        long firstValues,
        Map<Integer, String> uncalculated,
        List<String> warnings) {

    static SheetSurvey of(Workbook workbook, Workbook.Sheet sheet, TableLimits limits) {
        FormulaResults formulas = new FormulaResults(workbook.calculatesOnLoad());
        long[] counts = new long[limits.maxColumns()];
        long[] firstLines = new long[counts.length];
        BitSet numeric = new BitSet();
        try (StoredRows rows = new StoredRows(workbook, sheet, limits)) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                formulas.see(row, rows.formulas());
                for (int column = 0; column < row.cells().size(); column++) {
                    if (Numbers.isNumber(row.cell(column)) && counts[column]++ == 0) {
                        firstLines[column] = row.line();
                        numeric.set(column);
                    }
                }
            }
            FormulaResults.Verdict verdict = formulas.judge(() -> workbook.sheets().stream()
                    .anyMatch(other -> !other.equals(sheet) && hasResults(workbook, other, limits)));
            List<String> warnings = new ArrayList<>(verdict.warnings());
            if (rows.firstTime() != null) {
                warnings.add(
                        "Cell " + rows.firstTime() + " is shown as a time. Times are read as days, so 12:00 is 0.5.");
            }
            int fullest = numeric.stream()
                    .reduce((a, b) -> counts[b] >= counts[a] ? b : a)
                    .orElse(0);
            List<CellRange> merges = rows.merges().stream()
                    .sorted(Comparator.comparingLong(CellRange::top).thenComparingInt(CellRange::left))
                    .toList();
            return new SheetSurvey(merges, numeric, firstLines[fullest], verdict.refusals(), warnings);
        }
    }

    private static boolean hasResults(Workbook workbook, Workbook.Sheet sheet, TableLimits limits) {
        try (StoredRows rows = new StoredRows(workbook, sheet, limits)) {
            while (rows.next() != null) {
                if (rows.formulas().stream().anyMatch(formula -> formula.result() == StoredRows.Result.VALUE)) {
                    return true;
                }
            }
            return false;
        }
    }
}
