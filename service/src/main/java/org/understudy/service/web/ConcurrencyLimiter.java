package org.understudy.service.web;

import java.io.IOException;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.understudy.service.problem.ApiException;

/** Lets a fixed number of requests do something at once, and refuses the others with 429. */
public final class ConcurrencyLimiter {
    public interface Task<T, E extends Exception> {
        T call() throws E;
    }

    public interface IoTask {
        void run() throws IOException;
    }

    private final Semaphore permits;
    private final String refusal;
    private final Duration retryAfter;

    public ConcurrencyLimiter(int limit, String refusal, Duration retryAfter) {
        permits = new Semaphore(limit, true);
        this.refusal = refusal;
        this.retryAfter = retryAfter;
    }

    public void run(IoTask task) throws IOException {
        call(() -> {
            task.run();
            return true;
        });
    }

    public <T, E extends Exception> T call(Task<T, E> task) throws E {
        return callIf(permits.tryAcquire(), task);
    }

    /** Waits in order of arrival, until a deadline on the scale of {@link System#nanoTime}. */
    public <T> T callBefore(long deadline, Task<T, RuntimeException> task) {
        try {
            return callIf(permits.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS), task);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ApiException.unavailable("The service is stopping. Try again shortly.", retryAfter);
        }
    }

    private <T, E extends Exception> T callIf(boolean acquired, Task<T, E> task) throws E {
        if (!acquired) {
            throw ApiException.tooManyRequests(refusal, retryAfter);
        }
        try {
            return task.call();
        } finally {
            permits.release();
            Reference.reachabilityFence(this); // A weak cache must not drop a limiter that is in use.
        }
    }
}
