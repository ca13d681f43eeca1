package org.understudy.engine.internal.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as an analyst reads them. */
public final class Figures {
    private static final MathContext SHOWN = new MathContext(3);

    /** Two runs agree in this many digits by chance about once in a million. */
    private static final int MANY_DIGITS = 7;

    private Figures() {}

    /** To three significant digits, with an exponent only if it is very large or small. */
    public static String rounded(double value) {
        BigDecimal rounded =
                BigDecimal.valueOf(Statistics.finite(value)).round(SHOWN).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }

    public static boolean hasManyDigits(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().precision() >= MANY_DIGITS;
    }
}
