package org.understudy.service.suggestion;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.understudy.service.problem.ApiException;

/** Queues this replica's searches in the order of arrival. One that waits here holds no database connection. */
@Component
class SearchQueue {
    private static final Duration RETRY = Duration.ofSeconds(2);

    /** A study has one lane for the requests that reserve and one for those that only read. */
    record Lane(long studyId, boolean reserving) {}

    private final Semaphore admitted;
    private final Semaphore running;
    private final Duration maxWait;

    // A lane lasts as long as a request refers to it.
    private final Cache<Lane, Semaphore> lanes =
            Caffeine.newBuilder().weakValues().build();

    SearchQueue(SuggestionSettings settings) {
        admitted = new Semaphore(settings.maxRunning() + settings.maxWaiting());
        running = new Semaphore(settings.maxRunning(), true);
        maxWait = settings.maxWait();
    }

    static ApiException busy() {
        return ApiException.tooManyRequests(
                "Too many requests are waiting for suggestions or the best design."
                        + " Try again shortly, or ask for several points at once with count.",
                RETRY);
    }

    /** Does the work alone in its lane, and tells it how much longer it may wait for anything else. */
    <T> T take(Lane lane, Function<Duration, T> work) {
        long deadline = System.nanoTime() + maxWait.toNanos();
        if (!admitted.tryAcquire()) {
            throw busy();
        }
        try {
            return holding(
                    lanes.get(lane, first -> new Semaphore(1, true)),
                    deadline,
                    () -> holding(running, deadline, () -> work.apply(Duration.ofNanos(deadline - System.nanoTime()))));
        } finally {
            admitted.release();
        }
    }

    private static <T> T holding(Semaphore permits, long deadline, Supplier<T> work) {
        try {
            if (!permits.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ApiException.unavailable("The service is stopping. Try again shortly.", RETRY);
        }
        try {
            return work.get();
        } finally {
            permits.release();
        }
    }
}
