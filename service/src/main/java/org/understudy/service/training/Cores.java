package org.understudy.service.training;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The cores that trainings may use. Those on spare threads take turns with the rest, because with every core busy a
 * query waits for the system's scheduler. Thread priorities would do, but the JVM ignores them on Linux.
 */
final class Cores {
    private static final Duration SLICE = Duration.ofMillis(50);
    /** A training cannot pause at every point, and another's time limit runs while it waits. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final Semaphore free;
    private final Duration slice;
    private final Duration patience;

    Cores(int count) {
        this(count, SLICE, PATIENCE);
    }

    Cores(int count, Duration slice, Duration patience) {
        free = new Semaphore(count, true);
        this.slice = slice;
        this.patience = patience;
    }

    Share share() {
        return new Share();
    }

    /** One training's claim, used by its own thread only. */
    final class Share implements AutoCloseable {
        private boolean holding;
        private long dueAt = System.nanoTime();

        /** At the end of a slice, lets any that wait go first. */
        void takeTurn() {
            if (System.nanoTime() - dueAt < 0) {
                return;
            }
            close();
            try {
                holding = free.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            dueAt = System.nanoTime() + slice.toNanos();
        }

        @Override
        public void close() {
            if (holding) {
                holding = false;
                free.release();
            }
        }
    }
}
