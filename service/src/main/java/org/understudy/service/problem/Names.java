package org.understudy.service.problem;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Remedies for a name that is not among the known ones. */
public final class Names {
    private static final int LETTERS_PER_EDIT = 3; // Or short names would all look alike.
    private static final int MAX_LISTED = 12; // Keeps a message readable.
    private static final int MAX_EDITS = 3; // More is no longer a typing mistake.

    private Names() {}

    /** A sentence that offers the known name nearest to the given one, or lists them when none is near. */
    public static String closest(String given, Collection<String> known) {
        if (known.isEmpty()) {
            return "There is none to choose from.";
        }
        if (!known.contains(given) && indexOfLookAlike(given, List.copyOf(known)) >= 0) {
            return "A known name looks the same, but has its accents in another Unicode form. Copy that one.";
        }
        String typed = given.strip().toLowerCase(Locale.ROOT);
        String nearest = null;
        int fewestEdits = Math.min(MAX_EDITS, (typed.length() + 1) / LETTERS_PER_EDIT) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - typed.length()) < fewestEdits) {
                int edits = edits(typed, name.toLowerCase(Locale.ROOT));
                if (edits < fewestEdits) {
                    fewestEdits = edits;
                    nearest = name;
                }
            }
        }
        if (nearest != null) {
            return "Did you mean " + Quoted.of(nearest) + "?";
        }
        return "Use one of: " + listed(known, MAX_LISTED) + ".";
    }

    /** The position of the first name that Unicode holds to be the same text, or -1. */
    public static int indexOfLookAlike(String given, List<String> known) {
        String composed = Normalizer.normalize(given, Normalizer.Form.NFC);
        for (int at = 0; at < known.size(); at++) {
            if (composed.equals(Normalizer.normalize(known.get(at), Normalizer.Form.NFC))) {
                return at;
            }
        }
        return -1;
    }

    /** The first few, quoted, and the number of the others. */
    public static String listed(Collection<String> names, int limit) {
        String listed = names.stream().limit(limit).map(Quoted::of).collect(Collectors.joining(", "));
        return names.size() > limit ? listed + " and " + (names.size() - limit) + " more" : listed;
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
