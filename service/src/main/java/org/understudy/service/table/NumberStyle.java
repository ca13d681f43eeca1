package org.understudy.service.table;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** How one file writes its numbers. */
public final class NumberStyle {
    public static final NumberStyle POINT = new NumberStyle('.', false);

    private final char mark;
    private final boolean storedNumbers;

    private NumberStyle(char mark, boolean storedNumbers) {
        this.mark = mark;
        this.storedNumbers = storedNumbers;
    }

    /** Takes one pass, unless the options name the decimal mark. Refuses a file that can be read in two ways. */
    public static NumberStyle detect(Table table, ReadOptions options) {
        return detect(table, options, column -> true);
    }

    /** Looks only at the columns, by position, that are to be read as numbers. */
    public static NumberStyle detect(Table table, ReadOptions options, IntPredicate numeric) {
        String decimal = options.decimal();
        return new NumberStyle(
                decimal == null ? DecimalEvidence.mark(table, numeric) : named(decimal), table.decimalPoint());
    }

    /** Empty unless the cell is a finite number. 12% is 0.12. */
    public OptionalDouble parse(String cell) {
        double value = Numbers.parse(cell, storedNumbers && cell.indexOf(',') < 0 ? '.' : mark);
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    public boolean decimalComma() {
        return mark == ',';
    }

    private static char named(String decimal) {
        return switch (decimal.toLowerCase(Locale.ROOT)) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default ->
                throw ApiException.badRequest("decimal: " + Quoted.of(decimal) + " is not known. Use point or comma.");
        };
    }
}
