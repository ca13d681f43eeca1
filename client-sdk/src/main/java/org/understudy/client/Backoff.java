package org.understudy.client;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between attempts at one call. They are jittered, so that many workers do not return together. */
final class Backoff {
    private static final long LONGEST_MILLIS = 5_000;

    private long ceilingMillis = 100;

    Duration after(UnavailableException failure) {
        Duration own = Duration.ofMillis(ThreadLocalRandom.current().nextLong(ceilingMillis / 2, ceilingMillis));
        ceilingMillis = Math.min(2 * ceilingMillis, LONGEST_MILLIS);
        return failure.retryAfter().orElse(Duration.ZERO).plus(own);
    }

    static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            throw Failures.interrupted(e);
        }
    }
}
