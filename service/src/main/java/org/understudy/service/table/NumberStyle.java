package org.understudy.service.table;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** How one file writes its numbers. */
public final class NumberStyle {
    public static final NumberStyle POINT = new NumberStyle('.', false, null, null);

    private final char mark;
    private final boolean storedNumbers;

    /** Reads the whole table, and refuses it if it mixes marks. Null if that is done, or not called for. */
    private @Nullable Runnable fullCheck;

    /** Likewise for a column that mixes currencies. It waits for the first amount, since most files have none. */
    private @Nullable Runnable currencyCheck;

    private NumberStyle(
            char mark, boolean storedNumbers, @Nullable Runnable fullCheck, @Nullable Runnable currencyCheck) {
        this.currencyCheck = currencyCheck;
        this.mark = mark;
        this.storedNumbers = storedNumbers;
        this.fullCheck = fullCheck;
    }

    /**
     * Refuses a file that can be read in two ways. That takes a pass, unless the options name the decimal mark or the
     * opening rows show it; then it is {@link #parse} that refuses a file which goes on to mix marks.
     */
    public static NumberStyle detect(Table table, ReadOptions options) {
        return detect(table, options, column -> true);
    }

    /** Looks only at the columns, by position, that are to be read as numbers. */
    public static NumberStyle detect(Table table, ReadOptions options, IntPredicate numeric) {
        Runnable currencies = () -> Currencies.refuseMixed(table, numeric);
        String decimal = options.decimal();
        if (decimal != null) {
            return new NumberStyle(named(decimal), table.decimalPoint(), null, currencies);
        }
        return DecimalEvidence.openingMark(table, numeric)
                .map(mark -> new NumberStyle(
                        mark, table.decimalPoint(), () -> DecimalEvidence.mark(table, numeric), currencies))
                .orElseGet(() ->
                        new NumberStyle(DecimalEvidence.mark(table, numeric), table.decimalPoint(), null, currencies));
    }

    /** Empty unless the cell is a finite number. 12% is 0.12, and ($5) is -5. */
    public OptionalDouble parse(String cell) {
        double value = Numbers.parse(cell, storedNumbers && cell.indexOf(',') < 0 ? '.' : mark);
        Runnable check = fullCheck;
        if (Double.isNaN(value) && check != null && Numbers.isNumber(cell)) {
            fullCheck = null;
            check.run();
        }
        Runnable currencies = currencyCheck;
        if (currencies != null
                && !Double.isNaN(value)
                && !Numbers.isPlain(cell, mark)
                && Currencies.currency(cell) != null) {
            currencyCheck = null;
            currencies.run();
        }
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
