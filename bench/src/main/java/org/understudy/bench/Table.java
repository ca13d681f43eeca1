package org.understudy.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table under a heading. Rows are printed as they come, since one can take a while. */
public final class Table {
    private final PrintStream out;

    public Table(PrintStream out, String title, String... columns) {
        this.out = out;
        out.println("\n### " + title + "\n");
        row((Object[]) columns);
        out.println("|---".repeat(columns.length) + "|");
    }

    public void row(Object... cells) {
        out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Three significant digits, without an exponent. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : "none";
    }

    public static String scientific(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f", 100 * share);
    }
}
