package org.understudy.service.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** Reads a number whose decimal mark is given. NaN stands for "not a finite number". */
public final class Numbers {
    private static final int LONGEST = 400; // Room for the largest double, written in full.
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");
    private static final Pattern NOT_DIGITS = Pattern.compile("\\D");

    private Numbers() {}

    /** With either decimal mark. */
    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }

    static double parse(String cell, char mark) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = isPlain(cell, mark) ? cell.replace(',', '.') : asPlain(withoutCurrency(cell), mark);
        double value = plain == null ? Double.NaN : NumberInput.parseDouble(plain, true);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** A sign, digits, the mark and an exponent at most. Nearly every cell is, so no pattern is used. */
    public static boolean isPlain(String cell, char mark) {
        int start = skipSign(cell, 0);
        int i = skipDigits(cell, start);
        int digits = i - start;
        if (i < cell.length() && cell.charAt(i) == mark) {
            int end = skipDigits(cell, i + 1);
            digits += end - i - 1;
            i = end;
        }
        if (digits > 0 && i < cell.length() && (cell.charAt(i) == 'e' || cell.charAt(i) == 'E')) {
            int exponent = skipSign(cell, i + 1);
            return exponent < cell.length() && skipDigits(cell, exponent) == cell.length();
        }
        return digits > 0 && i == cell.length();
    }

    private static Pattern pattern(String mark, String otherMark) {
        String grouped = "[1-9]\\d{0,2}(?<gap>[" + otherMark + "'’\\h])\\d{3}(?:\\k<gap>\\d{3})*";
        return Pattern.compile("(?<sign>[+-]?)(?<whole>" + grouped + "|\\d*)(?:" + mark + "(?<fraction>\\d*))?"
                + "(?:(?<letter>[eEdD]?)(?<exponent>[+-]?\\d{1,4}))??(?<percent>\\h?%)?");
    }

    private static String withoutCurrency(String cell) {
        Money money = Money.of(cell);
        return money == null ? cell : money.amount();
    }

    private static @Nullable String asPlain(String cell, char mark) {
        if (Character.isLetter(cell.charAt(0))) {
            return null;
        }
        Matcher parts = (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(inAscii(cell));
        if (!parts.matches() || (parts.group("exponent") != null && !isExponent(parts))) {
            return null;
        }
        String whole = NOT_DIGITS.matcher(part(parts, "whole")).replaceAll("");
        String fraction = part(parts, "fraction");
        if (whole.isEmpty() && fraction.isEmpty()) {
            return null;
        }
        // Moving the exponent gives exactly 0.007 for 0.7%, which dividing does not.
        int exponent = Integer.parseInt(Objects.requireNonNullElse(parts.group("exponent"), "0"))
                - (parts.group("percent") == null ? 0 : 2);
        return parts.group("sign") + whole + "." + fraction + "e" + exponent;
    }

    /** Typeset minus signs, and the full-width forms that East Asian keyboards give. */
    private static String inAscii(String cell) {
        char[] text = cell.replace('−', '-').replace('–', '-').toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (text[i] >= '！' && text[i] <= '～') {
                text[i] = (char) (text[i] - '！' + '!');
            }
        }
        return new String(text);
    }

    /** Fortran writes 1.0D+03, and drops the letter from three digits. Labels such as 2D3 and 10-200 are neither. */
    private static boolean isExponent(Matcher parts) {
        String exponent = part(parts, "exponent");
        boolean signed = skipSign(exponent, 0) == 1;
        boolean hasMark = parts.group("fraction") != null;
        return parts.group("gap") == null
                && switch (part(parts, "letter")) {
                    case "e", "E" -> true;
                    case "d", "D" -> hasMark || signed;
                    default ->
                        hasMark
                                && signed
                                && part(parts, "whole").length() <= 1
                                && exponent.length() == 4 // Fortran drops the letter before a sign and three digits.
                                && exponent.charAt(1) != '0';
                };
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }

    private static int skipSign(String text, int from) {
        return from < text.length() && (text.charAt(from) == '-' || text.charAt(from) == '+') ? from + 1 : from;
    }

    private static int skipDigits(String text, int from) {
        int i = from;
        while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
            i++;
        }
        return i;
    }
}
