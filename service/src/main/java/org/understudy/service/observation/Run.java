package org.understudy.service.observation;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One observation, in the order of the study's definition. NaN marks a missing output or variance.
 *
 * @param suggestion the id that it answers, as written, since not even a malformed one may lose a run; not stored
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

    boolean sameAs(Run other) {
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
}
