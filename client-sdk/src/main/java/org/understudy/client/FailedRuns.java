package org.understudy.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.model.FailureDefinition;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.ObservationPage;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StoredObservation;

/** Finds failed runs: those stored as failed, and those with a value that their study declares a failure. */
final class FailedRuns {
    private static final int PAGE = 1000;

    private FailedRuns() {}

    static List<NumberRange> of(Connection connection, String study, List<OutputDefinition> outputs) {
        List<NumberRange> ranges = new ArrayList<>();
        for (Long after = 0L; after != null; ) {
            ListObservationsOptions options =
                    new ListObservationsOptions().after(after).limit(PAGE);
            ObservationPage page = connection.retrying(() -> connection.observations.listObservations(study, options));
            for (StoredObservation run : page.getObservations()) {
                boolean failed = run.getFailed() || failingOutput(outputs, run.getOutputs()) != null;
                if (failed && !Boolean.TRUE.equals(run.getWithdrawn())) {
                    add(ranges, run.getNumber());
                }
            }
            after = page.getNext();
        }
        return ranges;
    }

    /** The first output whose value means failure, or null. */
    static @Nullable String failingOutput(List<OutputDefinition> outputs, Map<String, Double> values) {
        for (OutputDefinition output : outputs) {
            FailureDefinition rule = output.getFailure();
            Double value = values.get(output.getName());
            if (rule != null && value != null && matches(rule, value)) {
                return output.getName();
            }
        }
        return null;
    }

    private static boolean matches(FailureDefinition rule, double value) {
        return Definitions.orEmpty(rule.getValues()).stream().anyMatch(code -> code == value)
                || value <= Objects.requireNonNullElse(rule.getAtMost(), Double.NEGATIVE_INFINITY)
                || value >= Objects.requireNonNullElse(rule.getAtLeast(), Double.POSITIVE_INFINITY);
    }

    private static void add(List<NumberRange> ranges, long number) {
        if (!ranges.isEmpty() && ranges.get(ranges.size() - 1).getLast() == number - 1) {
            ranges.get(ranges.size() - 1).last(number);
        } else {
            ranges.add(new NumberRange().first(number).last(number));
        }
    }
}
