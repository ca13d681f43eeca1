package org.understudy.client;

import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Fails a reply whose body falls silent. The JDK's own time-out ends once the headers have come. */
final class StallGuard<T> implements BodySubscriber<T> {
    private static final ScheduledThreadPoolExecutor TIMER = timer();

    private final BodySubscriber<T> body;
    private final Duration timeout;
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private volatile Deadline deadline;

    StallGuard(BodySubscriber<T> body, Duration timeout) {
        this.body = body;
        this.timeout = timeout;
        this.deadline = new Deadline(timeout);
    }

    @Override
    public CompletionStage<T> getBody() {
        return result;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        long period = Math.max(1, timeout.toMillis() / 4);
        Future<?> watch =
                TIMER.scheduleWithFixedDelay(() -> check(subscription), period, period, TimeUnit.MILLISECONDS);
        body.getBody().whenComplete((value, failure) -> {
            watch.cancel(false);
            if (failure == null) {
                result.complete(value);
            } else {
                result.completeExceptionally(failure);
            }
        });
        body.onSubscribe(subscription);
    }

    @Override
    public synchronized void onNext(List<ByteBuffer> buffers) {
        deadline = new Deadline(timeout);
        if (!result.isDone()) {
            body.onNext(buffers);
        }
    }

    @Override
    public synchronized void onError(Throwable failure) {
        if (!result.isDone()) {
            body.onError(failure);
        }
    }

    @Override
    public synchronized void onComplete() {
        if (!result.isDone()) {
            body.onComplete();
        }
    }

    private void check(Flow.Subscription subscription) {
        if (deadline.hasPassed()) {
            onError(new HttpTimeoutException("the reply stopped half-way"));
            subscription.cancel();
        }
    }

    private static ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "understudy-timeouts");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.MINUTES);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
