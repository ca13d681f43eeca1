package org.understudy.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.understudy.client.model.InputType;
import org.understudy.client.model.StudyDetails;

/** Reads values written NAME=VALUE,NAME=VALUE. */
final class Assignments {
    /** Only a comma before the next NAME= separates, so that a level may hold one. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=[^,=]+=)");

    private Assignments() {}

    static Map<String, String> split(String option, String text) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String part : SEPARATOR.split(text, -1)) {
            int equals = part.indexOf('=');
            if (equals < 1
                    || values.put(
                                    part.substring(0, equals).strip(),
                                    part.substring(equals + 1).strip())
                            != null) {
                throw Failure.usage(option + " is \"" + text + "\". Give each name once, like lathes=4,speed=1.5.");
            }
        }
        return values;
    }

    /** Values of the study's inputs: numbers, or levels even if they look like numbers. */
    static Map<String, Object> point(String option, String text, StudyDetails study) {
        Map<String, InputType> types = new LinkedHashMap<>();
        study.getInputs().forEach(input -> types.put(input.getName(), input.getType()));
        Map<String, Object> point = new LinkedHashMap<>();
        split(option, text).forEach((name, value) -> {
            if (!types.containsKey(name)) {
                throw Failure.usage(option + " names \"" + name + "\", which is no input. Use one of: "
                        + String.join(", ", types.keySet()) + ".");
            }
            point.put(name, types.get(name) == InputType.CATEGORICAL ? value : number(option, name, value));
        });
        return point;
    }

    static double number(String option, String name, String value) {
        double number = Text.parse(value);
        if (Double.isNaN(number)) {
            throw Failure.usage(option + " gives \"" + value + "\" for " + name + ". Give a number, such as 1.5.");
        }
        return number;
    }
}
