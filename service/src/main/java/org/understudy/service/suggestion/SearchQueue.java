package org.understudy.service.suggestion;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.understudy.service.problem.ApiException;
import org.understudy.service.web.ConcurrencyLimiter;

/** Queues this replica's searches in the order of arrival. One that waits here holds no database connection. */
@Component
public class SearchQueue {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2); // Time for a few searches to end.
    private static final String BUSY = "Too many requests are waiting for suggestions or the best design."
            + " Try again shortly, or ask for several points at once with count.";

    /** A study has one lane for the requests that reserve and one for those that only read. */
    public record Lane(long studyId, boolean reserving) {}

    private final ConcurrencyLimiter admitted;
    private final ConcurrencyLimiter running;
    private final Duration maxWait;

    // A lane lasts as long as a request refers to it.
    private final Cache<Lane, ConcurrencyLimiter> lanes =
            Caffeine.newBuilder().weakValues().build();

    SearchQueue(SuggestionSettings settings) {
        admitted = limiter(settings.maxRunning() + settings.maxWaiting());
        running = limiter(settings.maxRunning());
        maxWait = settings.maxWait();
    }

    static ApiException busy() {
        return ApiException.tooManyRequests(BUSY, RETRY_AFTER);
    }

    /** Does the work alone in its lane, and tells it how much longer it may wait for anything else. */
    public <T> T take(Lane lane, Function<Duration, T> work) {
        long deadline = System.nanoTime() + maxWait.toNanos();
        Supplier<T> search =
                () -> running.callBefore(deadline, () -> work.apply(Duration.ofNanos(deadline - System.nanoTime())));
        return admitted.call(() -> lanes.get(lane, first -> limiter(1)).callBefore(deadline, search::get));
    }

    private static ConcurrencyLimiter limiter(int limit) {
        return new ConcurrencyLimiter(limit, BUSY, RETRY_AFTER);
    }
}
