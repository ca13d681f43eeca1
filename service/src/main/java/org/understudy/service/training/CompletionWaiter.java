package org.understudy.service.training;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.web.ConcurrencyLimiter;

/** Lets requests wait for a training's end, on any replica, without holding a database connection. */
@Component
class CompletionWaiter {
    private static final String TOPIC = "training";

    // In case a notification is lost, or the training vanishes with its study.
    private static final long POLL_NANOS = Duration.ofSeconds(2).toNanos();
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1); // Small trainings end that soon.

    private final ChangeFeed changes;
    private final ConcurrencyLimiter limiter;
    private final Map<Semaphore, String> waitingFor = new ConcurrentHashMap<>();
    private volatile boolean closing;

    CompletionWaiter(ChangeFeed changes, JobSettings settings) {
        this.changes = changes;
        // Each holds a request thread, and queries need theirs.
        limiter = new ConcurrencyLimiter(
                settings.maxWaitingRequests(),
                "Too many requests are waiting for trainings. Try again shortly, or ask without wait.",
                RETRY_AFTER);
        changes.subscribe(TOPIC, this::wake, this::wakeAll);
    }

    /** Call it in the transaction that ends the training. */
    void announce(Job job) {
        changes.publish(TOPIC, Long.toString(job.id()));
    }

    /** The training as {@code read} gives it at its end, or when the time is up. */
    Job await(long jobId, Duration timeout, Supplier<Job> read) {
        if (timeout.isZero()) {
            return read.get();
        }
        return limiter.call(() -> {
            Semaphore signal = new Semaphore(0);
            waitingFor.put(signal, Long.toString(jobId));
            try {
                return readUntilEnded(read, signal, System.nanoTime() + timeout.toNanos());
            } finally {
                waitingFor.remove(signal);
            }
        });
    }

    /** Answers everyone now, so that they do not hold up a graceful shutdown. */
    @EventListener(ContextClosedEvent.class)
    void onShutdown() {
        closing = true;
        wakeAll();
    }

    private Job readUntilEnded(Supplier<Job> read, Semaphore signal, long deadline) {
        while (true) {
            Job job = read.get();
            long left = deadline - System.nanoTime();
            if (job.hasEnded() || left <= 0 || closing) {
                return job;
            }
            try {
                signal.tryAcquire(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return job;
            }
        }
    }

    private void wake(String jobId) {
        waitingFor.forEach((signal, awaited) -> {
            if (awaited.equals(jobId)) {
                signal.release();
            }
        });
    }

    private void wakeAll() {
        waitingFor.keySet().forEach(Semaphore::release);
    }
}
