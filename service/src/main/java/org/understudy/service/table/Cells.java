package org.understudy.service.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the text of a cell means, unless it is a number. */
public final class Cells {
    private static final Set<String> MISSING = Set.of(
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nan",
            "-nan",
            "+nan",
            "nan(ind)",
            "-nan(ind)",
            "null",
            "-",
            "--",
            "–",
            "—",
            ".",
            "#n/a",
            "#nv",
            "#div/0!",
            "#value!",
            "#ref!",
            "#name?",
            "#num!",
            "#null!",
            "#spill!",
            "#calc!");
    private static final int LONGEST_MISSING = 9; // Longer cells skip the look-up.
    private static final Set<String> TRUE = Set.of("true", "yes", "wahr", "vrai", "verdadero");
    private static final Set<String> FALSE = Set.of("false", "no", "falsch", "faux", "falso");
    private static final Pattern SPACING = Pattern.compile("^# |[\\s\\h_\\p{Cf}]+");

    // Apostrophes count too, so that no two texts are written the same.
    private static final Pattern FORMULA = Pattern.compile("['\\h]*[=+\\-@＝＋－＠]");

    private Cells() {}

    /** Empty, a spreadsheet's error, or one of the usual ways to write "no value". */
    public static boolean isMissing(String cell) {
        if (cell.isEmpty()) {
            return true;
        }
        char last = cell.charAt(cell.length() - 1);
        return cell.length() <= LONGEST_MISSING
                && (last < '0' || last > '9')
                && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static @Nullable Boolean asBoolean(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        if (TRUE.contains(word)) {
            return true;
        }
        return FALSE.contains(word) ? Boolean.FALSE : null;
    }

    /** Equal for names that differ only in case, spaces, underscores and a comment's mark. */
    public static String key(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
        // By way of capitals, in which ß is SS.
        return SPACING.matcher(composed).replaceAll("").toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** Text as it is exported: behind an apostrophe if a spreadsheet would take it for a formula. */
    public static String guard(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #guard}. Tables keep the apostrophe, since it tells the text "-" from a missing value. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    /** Also of no-break and zero-width spaces, which {@link String#strip} keeps. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }
}
