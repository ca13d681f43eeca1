package org.understudy.service.problem;

import jakarta.validation.ConstraintViolation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;

/** Says which of the OpenAPI file's constraints a request breaks. */
public final class ValidationErrors {
    private static final int MAX_LISTED = 5; // Keeps a message readable.

    private ValidationErrors() {}

    public static String describe(Errors body) {
        return join(sentences(body));
    }

    static String describe(List<ParameterValidationResult> parameters) {
        return join(parameters.stream().flatMap(ValidationErrors::sentences));
    }

    private static Stream<String> sentences(Errors body) {
        return body.getFieldErrors().stream()
                .map(error -> sentence(error.getField(), error.unwrap(ConstraintViolation.class)));
    }

    private static Stream<String> sentences(ParameterValidationResult parameter) {
        if (parameter instanceof ParameterErrors body) {
            return sentences((Errors) body);
        }
        String name = String.valueOf(parameter.getMethodParameter().getParameterName());
        return parameter.getResolvableErrors().stream()
                .map(error -> sentence(name, parameter.unwrap(error, ConstraintViolation.class)));
    }

    private static String sentence(String place, ConstraintViolation<?> violation) {
        Object value = violation.getInvalidValue();
        if (value == null) {
            return place + " is missing. Add it.";
        }
        Integer size = size(value);
        Map<String, Object> rule = violation.getConstraintDescriptor().getAttributes();
        if (size != null && rule.get("min") instanceof Integer min && rule.get("max") instanceof Integer max) {
            String unit = value instanceof String ? " characters" : " entries";
            return place + " has " + size + unit + ". Give " + (size < min ? "at least " + min : "at most " + max)
                    + ".";
        }
        return place + " is " + (value instanceof Number ? value : Quoted.of(value)) + " but " + violation.getMessage()
                + ".";
    }

    private static @Nullable Integer size(Object value) {
        if (value instanceof Collection<?> list) {
            return list.size();
        }
        if (value instanceof Map<?, ?> map) {
            return map.size();
        }
        return value instanceof String text ? text.length() : null;
    }

    private static String join(Stream<String> sentences) {
        return sentences.sorted().limit(MAX_LISTED).collect(Collectors.joining(" "));
    }
}
