package org.understudy.service.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.understudy.service.problem.Quoted;
import tools.jackson.databind.JsonNode;

/** Says what an edit changed, for the audit trail. */
final class EditSummary {
    // These keep an audit entry short enough to read.
    private static final int MAX_SHOWN = 20;
    private static final int MAX_CHARACTERS = 300;

    private EditSummary() {}

    /** Of two definitions with the same inputs and outputs; empty if they are equal. */
    static String between(JsonNode before, JsonNode after) {
        List<String> found = new ArrayList<>();
        compare("", before, after, found);
        return String.join("; ", found.subList(0, Math.min(MAX_SHOWN, found.size())))
                + (found.size() > MAX_SHOWN ? "; and " + (found.size() - MAX_SHOWN) + " more" : "");
    }

    private static void compare(String prefix, JsonNode before, JsonNode after, List<String> found) {
        Set<String> fields = new TreeSet<>(before.propertyNames());
        fields.addAll(after.propertyNames());
        for (String field : fields) {
            JsonNode was = before.path(field);
            JsonNode is = after.path(field);
            if (field.equals("inputs") || field.equals("outputs")) {
                for (int at = 0; at < was.size(); at++) {
                    compare(Quoted.of(was.path(at).path("name").asString()) + ".", was.path(at), is.path(at), found);
                }
            } else if (!was.equals(is)) {
                found.add(prefix + field + " from " + shortened(was) + " to " + shortened(is));
            }
        }
    }

    private static String shortened(JsonNode value) {
        String text = value.isMissingNode() ? "none" : value.toString();
        return text.codePointCount(0, text.length()) <= MAX_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS)) + "...";
    }
}
