package org.understudy.service.archive;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Values;

/** Holds an archived observation to the rules for a posted one, and words it as the fields of a text COPY. */
final class ObservationCheck {
    static final String COLUMNS = "failed, seed, replication, run_count, inputs, outputs, variances";

    private static final String NULL = "\\N";

    private ObservationCheck() {}

    static String copyFields(Space space, Format.Observation run) {
        double[] inputs = Points.encode(space, List.of(Objects.requireNonNullElse(run.inputs(), Map.of())), "inputs");
        double[] outputs = byOutput(space, run.outputs(), "outputs");
        double[] variances = byOutput(space, run.variances(), "variances");
        boolean failed = Boolean.TRUE.equals(run.failed());
        if (!failed && allMissing(outputs)) {
            throw ApiException.badRequest("a run that did not fail has no output");
        }
        int replication = Objects.requireNonNullElse(run.replication(), 0);
        int count = Objects.requireNonNullElse(run.count(), 1);
        if (replication < 0 || count < 1) {
            throw ApiException.badRequest(replication < 0 ? "replication is " + replication : "count is " + count);
        }
        for (int output = 0; output < outputs.length; output++) {
            double variance = variances[output];
            boolean unfounded = run.count() == null || Double.isNaN(outputs[output]) || (count == 1 && variance > 0);
            if (!Double.isNaN(variance) && (variance < 0 || unfounded)) {
                throw ApiException.badRequest("the variance " + variance + " of "
                        + Quoted.of(space.outputs().get(output).name())
                        + " is negative, or does not fit the run's mean and count");
            }
        }
        return String.join(
                "\t",
                Boolean.toString(failed),
                Objects.toString(run.seed(), NULL),
                Objects.toString(run.replication(), NULL),
                Objects.toString(run.count(), NULL),
                array(inputs),
                array(outputs),
                allMissing(variances) ? NULL : array(variances));
    }

    private static double[] byOutput(Space space, @Nullable Map<String, Object> named, String place) {
        double[] values = new double[space.outputs().size()];
        Arrays.fill(values, Double.NaN);
        if (named != null) {
            named.forEach((name, value) -> {
                int output = space.outputIndex(name);
                if (output < 0) {
                    throw ApiException.badRequest(place + " has " + Quoted.of(name) + ", which is not an output");
                }
                try {
                    values[output] = Values.number(value);
                } catch (BadValueException e) {
                    throw e.at(place + "." + name);
                }
            });
        }
        return values;
    }

    private static boolean allMissing(double[] values) {
        return Arrays.stream(values).allMatch(Double::isNaN);
    }

    private static String array(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",", "{", "}"));
    }
}
