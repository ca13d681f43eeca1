package org.understudy.client;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionRequest;

/** Copies a caller's values into requests, and refuses those that JSON cannot carry. */
final class Values {
    private static final String FINITE = "Give a finite number.";

    private Values() {}

    static Observation run(Map<String, ?> inputs, Map<String, ? extends @Nullable Number> outputs) {
        Map<String, Double> values = new LinkedHashMap<>();
        outputs.forEach((name, value) -> {
            if (value != null) {
                values.put(name, value.doubleValue());
            }
        });
        return new Observation().inputs(new LinkedHashMap<>(inputs)).outputs(values);
    }

    static Observation failedRun(Map<String, ?> inputs) {
        return new Observation().inputs(new LinkedHashMap<>(inputs)).failed(true);
    }

    static List<Map<String, Object>> points(List<? extends Map<String, ?>> points) {
        List<Map<String, Object>> copies = new ArrayList<>(points.size());
        for (Map<String, ?> point : points) {
            copies.add(new LinkedHashMap<>(point));
        }
        return copies;
    }

    static void checkPoints(@Nullable List<Map<String, Object>> points) {
        if (points == null) {
            throw invalid("points is missing. Give a list of points.");
        }
        int index = 0;
        for (Map<String, Object> point : points) {
            checkPoint("points[" + index++ + "]", point);
        }
    }

    /** The prefix is empty, or a place such as {@code observations[3].}. */
    static void checkObservation(String prefix, Observation observation) {
        checkPoint(prefix + "inputs", observation.getInputs());
        checkNumbers(prefix + "outputs", observation.getOutputs(), "Leave the output out, or mark the run as failed.");
        checkNumbers(prefix + "variances", observation.getVariances(), "Leave the variance out.");
    }

    static void checkFilterOptions(FilterRequest request) {
        checkFinite("risk", request.getRisk());
        checkFinite("multiplier", request.getMultiplier());
        checkFinite("best", request.getBest());
        checkFinite("audit", request.getAudit());
    }

    static void checkSuggestionRequest(SuggestionRequest request) {
        checkFinite("reservationSeconds", request.getReservationSeconds());
        checkFinite("deviation", request.getDeviation());
        if (request.getFixed() != null) {
            checkPoint("fixed", request.getFixed());
        }
        if (request.getBounds() != null) {
            request.getBounds().forEach((input, bounds) -> {
                checkFinite("bounds." + input + ".min", bounds.getMin());
                checkFinite("bounds." + input + ".max", bounds.getMax());
            });
        }
    }

    static long id(Suggestion suggestion) {
        Long id = suggestion.getId();
        if (id == null) {
            throw invalid("The suggestion has no id. It comes from a dry run, which reserves nothing.");
        }
        return id;
    }

    static void checkFinite(String place, @Nullable Number value) {
        checkFinite(place, value, FINITE);
    }

    private static void checkPoint(String place, @Nullable Map<String, Object> point) {
        if (point == null) {
            throw invalid(place + " is missing. Give a value for every input.");
        }
        point.forEach((name, value) -> {
            if (value instanceof Number) {
                checkFinite(place + "." + name, (Number) value, FINITE);
            } else if (!(value instanceof CharSequence || value instanceof Enum)) {
                throw invalid(place + "." + name + " is " + value + ". Give a number, or a level as text or an enum.");
            }
        });
    }

    private static void checkNumbers(String place, @Nullable Map<String, Double> numbers, String remedy) {
        if (numbers != null) {
            numbers.forEach((name, value) -> checkFinite(place + "." + name, value, remedy));
        }
    }

    private static void checkFinite(String place, @Nullable Number value, String remedy) {
        if (value != null && !Double.isFinite(value.doubleValue())) {
            throw invalid(place + " is " + value + ". " + remedy);
        }
    }

    static InvalidRequestException invalid(String detail) {
        return new InvalidRequestException(0, detail, null);
    }
}
