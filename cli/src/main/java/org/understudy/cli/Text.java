package org.understudy.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.OutputEstimate;

/** Numbers and users' text, as they are read from and written to programs and terminals. */
final class Text {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");
    private static final MathContext READABLE = new MathContext(6);
    /** An interval this narrow, as a share of its value, lies within the last of the readable digits. */
    private static final double NEGLIGIBLE_WIDTH = 1e-5;

    private static final int EXCERPT_LENGTH = 300;

    private Text() {}

    /** A finite decimal number, or else NaN. Java's own parser would also take "1f" and "0x1p3". */
    static double parse(String text) {
        double value = NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text.strip()) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Every digit of a number, a whole one without ".0"; or a level as it is. */
    static String exact(Object value) {
        if (!(value instanceof Number)) {
            return value.toString();
        }
        BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
        return Math.abs(number.precision() - number.scale()) > 20 ? number.toString() : number.toPlainString();
    }

    static String rounded(Object value) {
        return value instanceof Double real && Double.isFinite(real)
                ? exact(BigDecimal.valueOf(real).round(READABLE))
                : value.toString();
    }

    /** An estimate with its interval, to the digits that the interval's width leaves worth reading. */
    static String estimate(double value, double lower, double upper) {
        double width = upper - lower;
        if (!(width > NEGLIGIBLE_WIDTH * Math.abs(value) && Double.isFinite(width))) {
            return rounded(value);
        }
        // An interval that reaches far to one side must not cost the value its own digits.
        double nearest = Math.min(value - lower, upper - value);
        int decimals = 1 - (int) Math.floor(Math.log10(nearest > 0 ? nearest : width));
        return to(value, decimals) + " (" + to(lower, decimals) + " to " + to(upper, decimals) + ")";
    }

    private static String to(double value, int decimals) {
        return exact(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
    }

    static String estimate(OutputEstimate estimate) {
        return estimate(estimate.getPredicted(), estimate.getLower(), estimate.getUpper());
    }

    /** Never rounds a chance to certainty. */
    static String chance(double chance) {
        return chance > 0.999 ? ">99.9%" : chance < 0.001 ? "<0.1%" : exact(Math.floor(1000 * chance) / 10) + "%";
    }

    /** A share that somebody stated, such as 0.975, in full. */
    static String percent(double share) {
        return exact(BigDecimal.valueOf(share).movePointRight(2)) + "%";
    }

    /** Why an answer about a point is a guess, or nothing. */
    static String doubt(@Nullable List<String> extrapolated, @Nullable Boolean unsupported) {
        if (extrapolated != null && !extrapolated.isEmpty()) {
            return "a guess: outside the runs in " + String.join(", ", extrapolated);
        }
        return Boolean.TRUE.equals(unsupported) ? "a guess: far from the runs" : "";
    }

    static String point(Map<String, ?> inputs, Function<Object, String> format) {
        return inputs.entrySet().stream()
                .map(input -> input.getKey() + "=" + format.apply(input.getValue()))
                .collect(Collectors.joining(" "));
    }

    /** Keeps text from breaking a line or steering the terminal. */
    static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** The end of a text, where a program says what went wrong. */
    static String ending(String text) {
        String line = oneLine(text.strip());
        return line.length() <= EXCERPT_LENGTH ? line : "..." + line.substring(line.length() - EXCERPT_LENGTH);
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
