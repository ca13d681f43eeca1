package org.understudy.service.problem;

import org.jspecify.annotations.Nullable;

/** Makes a user's value safe to show in a message or a log line. */
public final class Quoted {
    private static final int MAX_CHARACTERS = 80; // One line.

    private Quoted() {}

    /** The value in double quotes, with invisible characters escaped, cut at 80 characters. */
    public static String of(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        int[] characters =
                value.toString().codePoints().limit(MAX_CHARACTERS + 1).toArray();
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(characters.length, MAX_CHARACTERS); i++) {
            quoted.append(escaped(characters[i]));
        }
        return quoted.append(characters.length > MAX_CHARACTERS ? "...\"" : "\"")
                .toString();
    }

    private static String escaped(int character) {
        return switch (character) {
            case '"' -> "\\\"";
            case '\\' -> "\\\\";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> isInvisible(character) ? "\\u%04x".formatted(character) : Character.toString(character);
        };
    }

    private static boolean isInvisible(int character) {
        int type = Character.getType(character);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
