package org.understudy.client;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.DistributionRequest;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.NarrowedInput;
import org.understudy.client.model.Observation;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.Target;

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
        checkRegion(request.getFixed(), request.getBounds());
        checkTargets(request.getTargets());
    }

    static void checkSolveRequest(SolveRequest request) {
        if (request.getTargets() == null || request.getTargets().isEmpty()) {
            throw invalid("targets is missing. Give a window for at least one output.");
        }
        checkRegion(request.getFixed(), request.getBounds());
        checkTargets(request.getTargets());
    }

    static void checkDistributionRequest(DistributionRequest request) {
        checkPoints(request.getPoints());
        Definitions.orEmpty(request.getQuantiles()).forEach(share -> checkFinite("One of quantiles", share));
        Definitions.orEmpty(request.getAbove()).forEach(limit -> checkFinite("One of above", limit));
    }

    static void checkSelectionRequest(SelectionRequest request) {
        checkFinite("indifference", request.getIndifference());
        checkFinite("confidence", request.getConfidence());
        int index = 0;
        for (Map<String, Object> candidate : Definitions.orEmpty(request.getCandidates())) {
            checkPoint("candidates[" + index++ + "]", candidate);
        }
        if (request.getObjective() != null) {
            checkNumbers("objective.terms", request.getObjective().getTerms(), FINITE);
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

    private static void checkRegion(@Nullable Map<String, Object> fixed, @Nullable Map<String, NarrowedInput> bounds) {
        if (fixed != null) {
            checkPoint("fixed", fixed);
        }
        if (bounds != null) {
            bounds.forEach((input, range) -> checkEnds("bounds." + input, range.getMin(), range.getMax()));
        }
    }

    private static void checkTargets(@Nullable Map<String, Target> targets) {
        if (targets != null) {
            targets.forEach((output, window) -> checkEnds("targets." + output, window.getMin(), window.getMax()));
        }
    }

    private static void checkEnds(String place, @Nullable Double min, @Nullable Double max) {
        String remedy = "Give a finite number, or leave that end out.";
        checkFinite(place + ".min", min, remedy);
        checkFinite(place + ".max", max, remedy);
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
