package org.understudy.service.training;

import java.time.Duration;

/** Exponential back-off of automatic trainings, after failures that more data is unlikely to cure. */
final class RetryBackoff {
    // From the default time limit of one training, up to one try a day.
    private static final Duration FIRST_PAUSE = Duration.ofMinutes(10);
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
    private static final int MAX_DOUBLINGS = 10; // Past the longest pause, and short of an overflow.

    private RetryBackoff() {}

    /** The pause after so many failed attempts in a row. */
    static Duration pause(long attempts, int maxAttempts) {
        if (attempts < maxAttempts) {
            return Duration.ZERO;
        }
        Duration doubled = FIRST_PAUSE.multipliedBy(1L << Math.min(MAX_DOUBLINGS, attempts - maxAttempts));
        return doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
    }
}
