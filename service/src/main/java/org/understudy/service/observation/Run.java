package org.understudy.service.observation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Points;

/**
 * One observation, in the order of the study's definition. NaN marks a missing output or variance.
 *
 * @param suggestion the id of its suggestion, as written, since not even a malformed one may lose a run; not stored
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed once built, and compared by sameAs.
public record Run(
        double[] inputs,
        double[] outputs,
        boolean failed,
        @Nullable Long seed,
        @Nullable Integer replication,
        @Nullable Integer count,
        double @Nullable [] variances,
        @Nullable String suggestion) {

    /** How many runs it stands for. */
    public int runs() {
        return count == null ? 1 : count;
    }

    /** The position of the first output whose value the study declares to mean failure, or -1. */
    public int failingOutput(Space space) {
        for (int output = 0; output < outputs.length; output++) {
            if (space.outputs().get(output).failure().matches(outputs[output])) {
                return output;
            }
        }
        return -1;
    }

    /** As it counts under the study's present definition: failed also if an output's value means so. */
    public Run judged(Space space) {
        return failed || failingOutput(space) < 0
                ? this
                : new Run(inputs, outputs, true, seed, replication, count, variances, suggestion);
    }

    public Map<String, Object> namedInputs(Space space) {
        Map<String, Object> named = new LinkedHashMap<>();
        for (int i = 0; i < inputs.length; i++) {
            Input input = space.inputs().get(i);
            named.put(input.name(), Points.decode(input, inputs[i]));
        }
        return named;
    }

    /** Without the missing ones. */
    public Map<String, Double> namedOutputs(Space space) {
        return byOutput(space, outputs);
    }

    public @Nullable Map<String, Double> namedVariances(Space space) {
        return variances == null ? null : byOutput(space, variances);
    }

    public boolean sameAs(Run other) {
        return Arrays.equals(inputs, other.inputs)
                && Arrays.equals(outputs, other.outputs)
                && failed == other.failed
                && Objects.equals(seed, other.seed)
                && Objects.equals(replication, other.replication)
                && Objects.equals(count, other.count)
                && Arrays.equals(variances, other.variances);
    }

    public static double[] missing(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static Map<String, Double> byOutput(Space space, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                named.put(space.outputs().get(i).name(), values[i]);
            }
        }
        return named;
    }
}
