package org.understudy.service.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that has a currency before or after what may be a number.
 *
 * @param amount with its sign, and still with the file's decimal mark and grouping
 */
record Money(String currency, String amount, boolean currencyFirst) {
    private static final int LONGEST = 48; // Longer cells skip the patterns.

    // Codes that are also common in labels, as in "CAD 2", are left out.
    private static final String CURRENCY = "(?<currency>[A-Z]{0,3}\\$|\\p{Sc}|(?:USD|EUR|GBP|JPY|CHF|CNY|INR|AUD|NZD|"
            + "SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|kr\\.?|zł|Kč)(?![\\d.,]))";
    private static final String DIGITS = "[\\d.,](?:[\\d.,'’\\h]*\\d)?(?:[eE][-+]?\\d+)?";
    private static final Pattern BEFORE = Pattern.compile("(?<outer>[-−+(]?)\\h*" + CURRENCY
            + "\\h*(?<inner>[-−(]?)\\h*(?<digits>" + DIGITS + "|-)\\h*(?<close>\\)?)");
    private static final Pattern AFTER = Pattern.compile(
            "(?<outer>[-−+(]?)(?<digits>" + DIGITS + "|-)(?<inner>\\)?)\\h*" + CURRENCY + "(?<close>\\)?)");

    /** Accounts write a negative amount in brackets, and zero as a dash. */
    static @Nullable Money of(String cell) {
        if (cell.length() < 2 || cell.length() > LONGEST) {
            return null;
        }
        Matcher parts = BEFORE.matcher(cell);
        boolean first = parts.matches();
        if (!first && !parts.usePattern(AFTER).matches()) {
            return null;
        }
        String digits = "-".equals(parts.group("digits")) ? "0" : parts.group("digits");
        String amount = switch (parts.group("outer") + parts.group("inner") + parts.group("close")) {
            case "", "+" -> digits;
            case "-", "−", "()" -> "-" + digits;
            default -> null;
        };
        return amount == null ? null : new Money(parts.group("currency"), amount, first);
    }

    /** Whether it is written as only countries with a decimal point do, so that $1,234 is over a thousand. */
    boolean impliesDecimalPoint() {
        return currencyFirst && (currency.equals("US$") || (currency.length() == 1 && "$£¥￥₹".contains(currency)));
    }
}
