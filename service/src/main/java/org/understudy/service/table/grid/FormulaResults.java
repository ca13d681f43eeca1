package org.understudy.service.table.grid;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.grid.StoredRows.Formula;
import org.understudy.service.table.grid.StoredRows.Result;

/**
 * Whether a sheet's formulas were ever calculated. Libraries that write workbooks do not calculate: some store no
 * result, and others store 0 and ask the spreadsheet to calculate on loading.
 */
final class FormulaResults {
    private static final String REMEDY = "Open the workbook in a spreadsheet, recalculate it (Ctrl+Alt+F9 in Excel, "
            + "Ctrl+Shift+F9 in LibreOffice) and save it, or have your script write values.";

    /** Such as SUM(C2:C31), or SUBTOTAL(109,[cost]) below an Excel table. */
    private static final Pattern OVER_A_COLUMN =
            Pattern.compile("(?i)[(,]\\$?([A-Z]{1,3})\\$?\\d{1,7}:\\$?\\1\\$?\\d|^SUBTOTAL\\(");

    private static final Pattern DECORATION = Pattern.compile("(?i)HYPERLINK\\(|(TODAY|NOW)\\(\\)$");

    /** {@code refusals}: for each column that has no results, what to say if it is used. */
    record Verdict(Map<Integer, String> refusals, List<String> warnings) {
        static final Verdict CALCULATED = new Verdict(Map.of(), List.of());
    }

    private final boolean calculatesOnLoad;
    private final Map<Integer, Formula> firstBlanks = new TreeMap<>();
    private final BitSet columnsWithValues = new BitSet();

    FormulaResults(boolean calculatesOnLoad) {
        this.calculatesOnLoad = calculatesOnLoad;
    }

    /** Totals below the runs, links and today's date are no part of a run, so they need no result. */
    void see(Row row, List<Formula> formulas) {
        Boolean typedNumbers = null;
        for (Formula formula : formulas) {
            if (formula.result() == Result.VALUE) {
                columnsWithValues.set(formula.column());
            } else if (formula.result() == Result.NONE || isFirstBlank(formula)) {
                typedNumbers = typedNumbers == null ? hasTypedNumbers(row, formulas) : typedNumbers;
                boolean total = !typedNumbers
                        && formula.text().indexOf('!') < 0
                        && OVER_A_COLUMN.matcher(formula.text()).find();
                if (total || DECORATION.matcher(formula.text()).lookingAt()) {
                    continue;
                }
                if (formula.result() == Result.NONE) {
                    throw ApiException.unprocessable(described(formula) + " but no stored result. " + REMEDY);
                }
                firstBlanks.putIfAbsent(formula.column(), formula);
            }
        }
    }

    /**
     * After the last row. A writer may ask for calculation and still store true results, so nothing is refused if any
     * formula in the workbook has a value.
     *
     */
    Verdict judge(BooleanSupplier valuesOnOtherSheets) {
        List<Formula> blanks = firstBlanks.values().stream()
                .filter(formula -> !columnsWithValues.get(formula.column()))
                .toList();
        if (blanks.isEmpty()) {
            return Verdict.CALCULATED;
        }
        boolean calculated = !columnsWithValues.isEmpty() || valuesOnOtherSheets.getAsBoolean();
        List<Formula> placeholders = blanks.stream().filter(this::isPlaceholder).toList();
        if (placeholders.isEmpty() && calculated) {
            return Verdict.CALCULATED;
        }
        if (placeholders.isEmpty() || calculated) {
            return new Verdict(
                    Map.of(),
                    List.of(described((placeholders.isEmpty() ? blanks : placeholders).get(0))
                            + ", and every formula in its column is stored as 0 or empty. If that is wrong, "
                            + "they were never calculated. " + REMEDY));
        }
        Map<Integer, String> refusals = new TreeMap<>();
        for (Formula formula : placeholders) {
            refusals.put(
                    formula.column(),
                    described(formula) + ", but the workbook was never calculated: every "
                            + "formula is stored as 0 or empty. " + REMEDY);
        }
        return new Verdict(
                refusals,
                List.of("The workbook was never calculated, so its columns of formulas, as in cell "
                        + placeholders.get(0).address() + ", cannot be used."));
    }

    private boolean isFirstBlank(Formula formula) {
        return !firstBlanks.containsKey(formula.column())
                && (calculatesOnLoad || formula.result() != Result.EMPTY_TEXT);
    }

    /** As a library writes it, and a spreadsheet does not. */
    private boolean isPlaceholder(Formula formula) {
        return formula.result() == Result.EMPTY || (formula.result() == Result.ZERO && calculatesOnLoad);
    }

    private static boolean hasTypedNumbers(Row row, List<Formula> formulas) {
        long numbers = row.cells().stream().filter(Numbers::isNumber).count();
        return numbers
                > formulas.stream()
                        .filter(formula -> Numbers.isNumber(row.cell(formula.column())))
                        .count();
    }

    private static String described(Formula formula) {
        return "Cell " + formula.address() + " has "
                + (formula.text().isEmpty() ? "a formula" : "the formula " + Quoted.of(formula.text()));
    }
}
