package org.understudy.service.training;

import java.time.Duration;

/**
 * The failures that are no fault of the data, so that more data is unlikely to cure them. A study whose trainings keep
 * ending in these is retrained ever more rarely.
 */
final class RetryBackoff {
    /** Begins each of their messages, and none of the others. */
    static final String PREFIX = "The training ";

    static final String MEMORY =
            PREFIX + "ran out of memory. Give the service more (java -Xmx), or lower understudy.models.cache-size.";

    private static final Duration FIRST_PAUSE = Duration.ofMinutes(10);
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    private RetryBackoff() {}

    static String interrupted(int times) {
        return PREFIX + "was interrupted " + times + " times, by a crash or a lost database."
                + " See the service's log, then start it again.";
    }

    static String unexpected(Throwable failure) {
        return PREFIX + "failed unexpectedly: " + failure + ". The service's log has the details.";
    }

    /** The pause before an automatic training, after so many attempts in a row have ended in a setback. */
    static Duration pause(long attempts, int allowed) {
        if (attempts < allowed) {
            return Duration.ZERO;
        }
        Duration doubled = FIRST_PAUSE.multipliedBy(1L << Math.min(10, attempts - allowed));
        return doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
    }
}
