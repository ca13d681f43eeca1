package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.problem.Quoted;

/** The words in a definition that are for people: descriptions, units and tags. */
public final class Labels {
    // Ample for people, and they bound the text that a search scans.
    private static final int MAX_TEXT = 10_000;
    private static final int MAX_TAGS = 50;

    private Labels() {}

    /** Free text, which may have several lines. */
    public static void checkText(@Nullable String text, String place) {
        if (text == null) {
            return;
        }
        int length = text.codePointCount(0, text.length());
        if (length > MAX_TEXT) {
            throw badRequest(place + " has " + length + " characters. Use at most " + MAX_TEXT + ".");
        }
        if (!NameRules.isPrintable(text.replaceAll("[\n\r\t]", " "))) {
            throw badRequest(
                    place + " is " + Quoted.of(text) + ", which holds a character that cannot be printed. Remove it.");
        }
    }

    static void checkStudy(StudyDefinition definition) {
        checkText(definition.getDescription(), "description");
        Map<String, String> taken = new HashMap<>();
        Definitions.each(definition.getTags(), "tags", MAX_TAGS, (tag, place) -> Definitions.claim(taken, tag, place));
    }

    static void checkColumn(@Nullable String unit, @Nullable String description, String place) {
        if (unit != null && !unit.isEmpty()) {
            NameRules.check(unit, place + ".unit");
        }
        checkText(description, place + ".description");
    }

    static String searchText(StudyDefinition definition) {
        return lowerCase(definition.getName() + " " + Objects.toString(definition.getDescription(), "") + " "
                + String.join(" ", Objects.requireNonNullElse(definition.getTags(), List.of())));
    }

    static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
