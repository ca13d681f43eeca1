package org.understudy.service.observation.intake;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import java.io.InputStream;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Service;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.observation.intake.Upload.Sender;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.ClientSocket;
import org.understudy.service.web.ConcurrencyLimiter;

/** Takes in streams, committing as they go. Each holds a request thread, but a connection only while it commits. */
@Service
public class StreamIntake {
    private static final Logger log = LoggerFactory.getLogger(StreamIntake.class);
    private static final Duration COMMIT_DELAY = Duration.ofMillis(200); // Groups runs into one commit.
    private static final Duration LINGER = Duration.ofSeconds(5); // For a refused sender to finish.
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5); // About a restart.
    private static final int TIMER_THREADS = 4; // One slow commit must not delay the others.

    private final Studies studies;
    private final Uploads uploads;
    private final StoredRuns stored;
    private final UploadLimits limits;
    private final ConcurrencyLimiter limiter;
    private final Set<ClientSocket> open = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer =
            Executors.newScheduledThreadPool(TIMER_THREADS, new CustomizableThreadFactory("stream-timer-"));
    private volatile boolean stopping;

    StreamIntake(Studies studies, Uploads uploads, StoredRuns stored, UploadLimits limits, MeterRegistry metrics) {
        this.studies = studies;
        this.uploads = uploads;
        this.stored = stored;
        this.limits = limits;
        limiter = new ConcurrencyLimiter(
                limits.maxOpenStreams(),
                "All " + limits.maxOpenStreams() + " streams are in use. Try again, or send a JSON or CSV batch.",
                RETRY_AFTER);
        Gauge.builder("understudy.streams.open", open, Set::size)
                .description("Observation streams that are open")
                .register(metrics);
    }

    /** Without an offset the body is the whole stream, from its first observation. */
    Upload take(Study study, Sender sender, @Nullable Long offset, InputStream in) {
        return limiter.call(() -> receive(study, sender, offset, in));
    }

    private Upload receive(Study study, Sender sender, @Nullable Long offset, InputStream in) {
        ClientSocket socket = ClientSocket.current();
        socket.extendReadTimeout(limits.streamIdleTimeout());
        try {
            open.add(socket);
            if (stopping) {
                throw ApiException.unavailable("The service is stopping. Try again shortly.", RETRY_AFTER);
            }
            StreamTarget target = new StreamTarget(studies, study);
            return read(
                    begin(target, sender, offset),
                    new JsonLines(() -> target.study().space(), new LimitedBody(in, Long.MAX_VALUE)),
                    sender,
                    offset == null);
        } finally {
            socket.restoreReadTimeout();
            open.remove(socket);
        }
    }

    /**
     * After a refusal the server discards what still comes, so that a sender who reads only when it has finished gets
     * the answer. A sender who never finishes must not go on believing that its runs are stored.
     */
    void hangUpSoon() {
        later(LINGER, ClientSocket.current()::stopReading);
    }

    /** A graceful shutdown would otherwise wait for streams that have no end. They commit what they have. */
    @EventListener(ContextClosedEvent.class)
    void onShutdown() {
        stopping = true;
        endStreams();
    }

    public void endStreams() {
        open.forEach(ClientSocket::stopReading);
    }

    @PreDestroy
    void stopTimer() {
        timer.shutdownNow();
    }

    private OpenStream begin(StreamTarget target, Sender sender, @Nullable Long offset) {
        long start = offset == null ? 0 : offset;
        if (start > 0 && sender.key() == null) {
            throw ApiException.badRequest(
                    "offset is " + start + " but there is no Idempotency-Key. Send the key of the stream to continue.");
        }
        Upload upload = uploads.openStream(target.study(), sender);
        if (upload.bodyHash() != null) {
            throw sender.keyReused(", a batch");
        }
        if (start > upload.accepted()) {
            throw ApiException.conflict("offset is " + start + " but " + upload.accepted()
                            + " observations are stored under the key " + Quoted.of(sender.key())
                            + ". Resume from offset " + upload.accepted() + ".")
                    .with("accepted", upload.accepted());
        }
        return new OpenStream(target, sender, upload, start, uploads, stored);
    }

    private Upload read(OpenStream stream, JsonLines lines, Sender sender, boolean whole) {
        try {
            try {
                pump(lines, stream);
            } catch (ApiException e) {
                stream.commit();
                throw e;
            }
            stream.commit();
            if (whole && stream.settled() < stream.upload().accepted()) {
                throw sender.keyReused(": that stream has " + stream.upload().accepted()
                        + " observations and this one ends after " + stream.settled());
            }
            return stream.upload();
        } catch (ApiException e) {
            throw e.with("accepted", stream.upload().accepted());
        } finally {
            stream.abandon();
        }
    }

    private void pump(JsonLines lines, OpenStream stream) {
        AtomicBoolean timerFailed = new AtomicBoolean();
        while (lines.advance()) {
            if (timerFailed.getAndSet(false)) {
                // Repeated on this thread, the commit either succeeds or tells the sender why not.
                stream.commit();
            }
            Run run = lines.run();
            if (run == null) {
                stream.checkAllowed();
            } else if (stream.add(lines.number(), run)) {
                later(COMMIT_DELAY, () -> {
                    try {
                        stream.commit();
                    } catch (RuntimeException e) {
                        log.debug("A stream's timed commit failed", e);
                        timerFailed.set(true);
                    }
                });
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks handle their own failures.
    private void later(Duration delay, Runnable task) {
        timer.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }
}
