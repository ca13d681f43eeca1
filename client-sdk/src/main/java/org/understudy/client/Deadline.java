package org.understudy.client;

import java.time.Duration;

/** A moment on the monotonic clock. Any length is allowed, however great. */
final class Deadline {
    private final long start = System.nanoTime();
    private final Duration length;

    Deadline(Duration length) {
        this.length = length;
    }

    boolean comesWithin(Duration time) {
        return time.plusNanos(System.nanoTime() - start).compareTo(length) >= 0;
    }

    boolean hasPassed() {
        return comesWithin(Duration.ZERO);
    }
}
