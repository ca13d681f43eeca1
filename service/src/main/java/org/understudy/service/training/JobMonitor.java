package org.understudy.service.training;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import org.understudy.engine.training.Watch;

/** Tells the engine when to stop, saves its progress and minds the heap. Used by the training's own thread only. */
final class JobMonitor implements Watch {
    private static final Logger log = LoggerFactory.getLogger(JobMonitor.class);
    private static final long SAVE_EVERY_NANOS = Duration.ofMillis(500).toNanos();
    private static final long MEASURE_EVERY_NANOS = Duration.ofMillis(20).toNanos();

    private final Attempt attempt;
    private final Jobs jobs;
    private final BooleanSupplier shuttingDown;
    private final long startedAt = System.nanoTime();
    private long savedAt = startedAt;
    private long measuredAt = startedAt;
    private double progress;
    private boolean disowned;
    private boolean interrupted;

    JobMonitor(Attempt attempt, Jobs jobs,  BooleanSupplier shuttingDown) {
        this.attempt = attempt;
        this.jobs = jobs;
        this.shuttingDown = shuttingDown;
    }

    @Override
    public boolean shouldStop() {
        mindHeap();
        if (!disowned && System.nanoTime() - savedAt >= SAVE_EVERY_NANOS) {
            save();
        }
        interrupted = shuttingDown.getAsBoolean();
        return disowned || interrupted || timeUsed() >= 1;
    }

    @Override
    public void progress(double share) {
        // Once it has been told to stop, the engine asks no more, but it still builds a model for each output.
        mindHeap();
        if (share > progress) {
            progress = share;
        }
    }

    /** Whether a shutdown cut the training short. */
    boolean wasInterrupted() {
        return interrupted;
    }

    private void mindHeap() {
        if (System.nanoTime() - measuredAt >= MEASURE_EVERY_NANOS) {
            HeapGuard.require(0);
            measuredAt = System.nanoTime();
        }
    }

    private double timeUsed() {
        return (System.nanoTime() - startedAt) / 1e9 / attempt.timeLimitSeconds();
    }

    private void save() {
        // It ends with its work or its time, whichever comes first; 1 is kept for a published version.
        double share = Math.min(0.99, Math.max(progress, timeUsed()));
        try {
            disowned = jobs.saveProgress(attempt.jobId(), attempt.number(), share) == 0;
        } catch (DataAccessException | TransactionException e) {
            log.debug("Training {} goes on without saving its progress", attempt.jobId(), e);
        }
        savedAt = System.nanoTime();
    }
}
