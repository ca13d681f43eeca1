package org.understudy.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Limits on an output, written OUTPUT=MIN..MAX, OUTPUT&lt;=MAX or OUTPUT&gt;=MIN. */
record Window(String output, @Nullable Double min, @Nullable Double max) {
    private static final Pattern FORM = Pattern.compile("(.+?)(?:<=([^=]+)|>=([^=]+)|=([^=]+?)\\.\\.([^=]+))");

    static Window parse(String option, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw Failure.usage(
                    option + " is \"" + text + "\". Give one like wait=4..5 or, in quotes, 'wait<=5' or 'served>=90'.");
        }
        String output = parts.group(1).strip();
        String min = parts.group(3) == null ? parts.group(4) : parts.group(3);
        String max = parts.group(2) == null ? parts.group(5) : parts.group(2);
        return new Window(
                output,
                min == null ? null : Assignments.number(option, output, min),
                max == null ? null : Assignments.number(option, output, max));
    }
}
