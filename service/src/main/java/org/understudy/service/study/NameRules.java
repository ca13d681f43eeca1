package org.understudy.service.study;

import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What a study, an input, an output or a level may be called. */
final class NameRules {
    // Ample for a column heading, and short enough for a URL.
    private static final int MAX_LENGTH = 200;
    private static final String NOT_IN_PATHS = "/\\%;";
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private NameRules() {}

    static String check(@Nullable String name, String place) {
        if (name == null || name.isBlank()) {
            throw ApiException.badRequest(place + " is empty. Give it a name.");
        }
        if (name.codePointCount(0, name.length()) > MAX_LENGTH) {
            throw ApiException.badRequest(place + " is " + Quoted.of(name) + ", which is too long. Use at most "
                    + MAX_LENGTH + " characters.");
        }
        if (!isPrintable(name)) {
            throw ApiException.badRequest(
                    place + " is " + Quoted.of(name) + ", which holds a character that cannot be printed. Remove it.");
        }
        return name;
    }

    static String checkStudy(@Nullable String given) {
        String name = check(given, "name");
        if (name.equals(".") || name.equals("..") || name.chars().anyMatch(c -> NOT_IN_PATHS.indexOf(c) >= 0)) {
            throw ApiException.badRequest("name is " + Quoted.of(name)
                    + ", which cannot be part of a URL. Use a name without / \\ % ; that is not \".\" or \"..\".");
        }
        return name;
    }

    static boolean isPrintable(String text) {
        for (int at = 0; at < text.length(); ) {
            int character = text.codePointAt(at);
            int type = Character.getType(character);
            if (type == Character.CONTROL
                    || type == Character.SURROGATE
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR
                    || character == BYTE_ORDER_MARK) {
                return false;
            }
            at += Character.charCount(character);
        }
        return true;
    }
}
