package org.understudy.service.savings;

/**
 * A rejected point that was let through as a check.
 *
 * @param baseline what it was held against
 * @param lastObservation the study's last observation at that moment
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed once built, and never compared.
public record Audit(double[] inputs, Baseline baseline, long lastObservation) {
    /** About what one takes in memory. */
    static long bytes(int inputs) {
        return 64 + (long) Double.BYTES * inputs;
    }
}
