package org.understudy.service.problem;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Says what is wrong with a JSON document in the user's terms, with no Java names. */
public final class JsonErrors {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-]{1,80}");
    private static final Pattern REFUSED_CONSTANT = Pattern.compile("Unexpected value '(.*)'", Pattern.DOTALL);
    private static final Pattern REFUSED_TEXT = Pattern.compile("String value \\(\"(.*)\"\\)", Pattern.DOTALL);
    private static final Pattern NOT_FINITE = Pattern.compile("Non-standard token '([^']*)'");
    private static final Pattern DUPLICATE = Pattern.compile("Duplicate Object property \"(.*)\"", Pattern.DOTALL);
    private static final Pattern FOUND =
            Pattern.compile("from (Array|Object|Boolean|String|Integer|Number|Floating-point) value");
    private static final Pattern PARSER_ADVICE = Pattern.compile(
            "(?s)( \\((?:start marker|for \\w+ starting|not recognized|consider)|: enable |, from `).*");

    private JsonErrors() {}

    /** One or two sentences that name the JSON path, the value and the remedy. */
    public static String describe(JacksonException error) {
        String path = path(error);
        String place = path.isEmpty() ? "The JSON" : path;
        String message = String.valueOf(error.getOriginalMessage());
        if (error instanceof UnrecognizedPropertyException unknown) {
            List<String> known = unknown.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList();
            return place + " is not a known field. " + Names.closest(unknown.getPropertyName(), known);
        }
        if (error instanceof InvalidNullException) {
            return place + " is null. Give it a value or leave it out.";
        }
        if (error instanceof InvalidFormatException invalid) {
            return wrongValue(place, invalid.getValue(), invalid.getTargetType());
        }
        if (error instanceof ValueInstantiationException refused) {
            Matcher value = REFUSED_CONSTANT.matcher(message);
            return wrongValue(
                    place, value.find() ? value.group(1) : "", refused.getType().getRawClass());
        }
        if (error instanceof InputCoercionException) {
            return place + " is out of range: " + Quoted.of(message.replaceAll("(?s)^[^(]*\\(([^)]*)\\).*", "$1"))
                    + ". Use a number nearer to zero.";
        }
        if (message.startsWith("Trailing token")) {
            return "More follows the end of the JSON" + position(error) + ". Send one JSON object.";
        }
        if (error instanceof MismatchedInputException mismatch) {
            return mismatch(place, message, mismatch.getTargetType());
        }
        return malformed(error, place, message);
    }

    /** For a value of the wrong kind, wherever in the request it stands. */
    static String wrongValue(String place, @Nullable Object value, @Nullable Class<?> wanted) {
        if (wanted != null && wanted.isEnum()) {
            List<String> known = Arrays.stream(wanted.getEnumConstants())
                    .map(String::valueOf)
                    .toList();
            return place + " cannot be " + Quoted.of(value) + ". " + Names.closest(String.valueOf(value), known);
        }
        return place + " cannot be " + Quoted.of(value) + ". Use " + kind(wanted) + ".";
    }

    private static String mismatch(String place, String message, @Nullable Class<?> wanted) {
        Matcher text = REFUSED_TEXT.matcher(message);
        if (text.find()) {
            return wrongValue(place, text.group(1), wanted);
        }
        Matcher found = FOUND.matcher(message);
        if (!found.find()) {
            return place + " must be " + kind(wanted) + ".";
        }
        String actual = switch (found.group(1)) {
            case "Array" -> "a list";
            case "Object" -> "an object";
            case "Boolean" -> "true or false";
            case "String" -> "text";
            default -> "a number";
        };
        return place + " must be " + kind(wanted) + ", not " + actual + ".";
    }

    private static String malformed(JacksonException error, String place, String message) {
        Matcher notFinite = NOT_FINITE.matcher(message);
        if (notFinite.find()) {
            return place + " holds " + notFinite.group(1) + position(error)
                    + ". Use a finite number, or leave the value out.";
        }
        Matcher duplicate = DUPLICATE.matcher(message);
        if (duplicate.find()) {
            return place + " has the field " + Quoted.of(duplicate.group(1)) + " twice" + position(error)
                    + ". Keep one.";
        }
        if (error instanceof UnexpectedEndOfInputException) {
            return "The JSON ends too early" + position(error) + ". Close every quote, list and object.";
        }
        String reason = PARSER_ADVICE.matcher(message).replaceFirst("").replaceAll("\\p{Cntrl}", " ");
        if (error instanceof StreamConstraintsException) {
            return "The JSON is past a limit: " + reason + "). Send flatter, shorter or fewer values.";
        }
        return "The JSON is malformed" + position(error) + ": " + reason + ". Correct it there.";
    }

    private static String kind(@Nullable Class<?> type) {
        if (type == null) {
            return "a value of the documented type";
        }
        if (type == Integer.class || type == Long.class || type == int.class || type == long.class) {
            return "a whole number";
        }
        if (Number.class.isAssignableFrom(type) || type == double.class) {
            return "a number, without quotes";
        }
        if (type == Boolean.class || type == boolean.class) {
            return "true or false";
        }
        if (type == String.class || type.isEnum()) {
            return "text";
        }
        return Collection.class.isAssignableFrom(type) || type.isArray() ? "a list" : "an object";
    }

    private static String path(JacksonException error) {
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : error.getPath()) {
            String name = step.getPropertyName();
            if (name != null) {
                path.append(path.isEmpty() ? "" : ".")
                        .append(PLAIN_NAME.matcher(name).matches() ? name : Quoted.of(name));
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }

    private static String position(JacksonException error) {
        TokenStreamLocation location = error.getLocation();
        if (location == null || location.getLineNr() < 1 || location.getColumnNr() < 1) {
            return "";
        }
        return " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
