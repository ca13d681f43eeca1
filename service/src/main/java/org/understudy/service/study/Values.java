package org.understudy.service.study;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.io.NumberInput;

/** The rules for single values, in points and in observations of every format. They throw {@link BadValueException}. */
public final class Values {
    /** The relative difference that is put down to rounding, so that 0.1 + 0.2 is at most 0.3. */
    public static final double ROUNDING = 1e-9;

    /** Beyond this, a double no longer tells neighbouring whole numbers apart. */
    private static final long MAX_WHOLE = (1L << 53) - 1;

    private Values() {}

    /** An input's value as the engine wants it, from any JSON value. */
    public static double input(Input input, @Nullable Object value) {
        return input.kind() == Input.Kind.CATEGORICAL ? level(input, value) : numericInput(input, number(value));
    }

    public static double numericInput(Input input, double value) {
        // Adding zero turns -0.0 into 0.0, which is the same point.
        return (input.kind() == Input.Kind.INTEGER ? whole(value) : finite(value)) + 0.0;
    }

    /** A finite number, from any JSON value. */
    public static double number(@Nullable Object value) {
        if (value instanceof Number number) {
            return finite(number.doubleValue());
        }
        if (value instanceof String text && !Double.isNaN(parse(text))) {
            throw new BadValueException("is the text " + Quoted.of(text) + ". Give the number without quotes.");
        }
        throw new BadValueException("is " + describe(value) + ". Give a finite number.");
    }

    /** The same, with a refusal that names the value's place in the request. */
    public static double number(@Nullable Object value, String place) {
        try {
            return number(value);
        } catch (BadValueException e) {
            throw e.at(place);
        }
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw notFinite(Double.toString(value));
        }
        return value;
    }

    /** The complaint about NaN, an infinity or a number such as 1e999, as it was written. */
    public static BadValueException notFinite(String written) {
        return new BadValueException("is " + Quoted.of(written) + ". Give a finite number, below 1e308 in size.");
    }

    static double whole(double value) {
        if (finite(value) != Math.rint(value)) {
            throw new BadValueException(
                    "is " + value + ", but the input is an integer. Give a whole number, or define the input as real.");
        }
        if (Math.abs(value) > MAX_WHOLE) {
            throw new BadValueException(
                    "is " + value + ", which is too large for an integer. Stay within " + MAX_WHOLE + " of zero.");
        }
        return value;
    }

    /** The index of the level with this text, in any Unicode form, or else of the only level that is the same number. */
    public static int level(Input input, @Nullable Object value) {
        List<String> levels = input.levels();
        if (!(value instanceof String || value instanceof Number || value instanceof Boolean)) {
            throw new BadValueException("is " + describe(value) + ". Give one of the input's levels.");
        }
        String text = value.toString();
        int index = levels.indexOf(text);
        if (index < 0 && value instanceof String) {
            index = Names.indexOfLookAlike(text, levels);
        }
        if (index < 0) {
            index = onlyLevelEqualTo(parse(text), levels);
        }
        if (index < 0) {
            throw new BadValueException(
                    "is " + Quoted.of(text) + ", which is not one of its levels. " + Names.closest(text, levels));
        }
        return index;
    }

    private static int onlyLevelEqualTo(double number, List<String> levels) {
        int found = -1;
        for (int level = 0; level < levels.size() && Math.abs(number) <= MAX_WHOLE; level++) {
            if (parse(levels.get(level)) == number) {
                if (found >= 0) {
                    return -1;
                }
                found = level;
            }
        }
        return found;
    }

    /** The value of a plain decimal such as -1.5e3, or NaN. Java's own syntax would also take "1d" and "0x1p3". */
    public static double parse(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return NumberInput.parseDouble(text, true);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Text that parses back to the same number, without a fraction where there is none. */
    public static String text(double value) {
        return value == Math.rint(value) && Math.abs(value) <= MAX_WHOLE && Double.compare(value, -0.0) != 0
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Any JSON value, for a message. */
    public static String describe(@Nullable Object value) {
        if (value instanceof String) {
            return "the text " + Quoted.of(value);
        }
        if (value instanceof List) {
            return "a list";
        }
        return value instanceof Map ? "an object" : String.valueOf(value);
    }
}
