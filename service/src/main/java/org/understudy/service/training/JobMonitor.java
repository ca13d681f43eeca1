package org.understudy.service.training;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import org.understudy.engine.training.Watch;

/** Tells the engine when to stop, saves its progress and checks the heap. Used by the training's own thread only. */
final class JobMonitor implements Watch {
    private static final Logger log = LoggerFactory.getLogger(JobMonitor.class);
    // Also how soon a cancellation is noticed.
    private static final long SAVE_EVERY_NANOS = Duration.ofMillis(500).toNanos();
    // Often enough to stop a training before it fills the heap.
    private static final long MEASURE_EVERY_NANOS = Duration.ofMillis(20).toNanos();
    // 1 is reserved for a published version.
    private static final double MAX_PROGRESS = 0.99;

    // A training ends within a tenth of its limit, or 2 s, after it. Finishing the model under way may take this much
    // of that, which leaves the rest for checking and storing the version.
    private static final double SHARE_TO_FINISH = 0.03;
    private static final double LEAST_SECONDS_TO_FINISH = 0.2;

    private final Attempt attempt;
    private final Jobs jobs;
    private final BooleanSupplier shuttingDown;
    private final long startedAt = System.nanoTime();
    private long savedAt = startedAt;
    private long measuredAt = startedAt;
    private double progress;
    private boolean ownershipLost;
    private boolean interrupted;

    JobMonitor(Attempt attempt, Jobs jobs, BooleanSupplier shuttingDown) {
        this.attempt = attempt;
        this.jobs = jobs;
        this.shuttingDown = shuttingDown;
    }

    @Override
    public boolean shouldStop() {
        checkHeap();
        if (!ownershipLost && System.nanoTime() - savedAt >= SAVE_EVERY_NANOS) {
            save();
        }
        interrupted = shuttingDown.getAsBoolean();
        return ownershipLost || interrupted || timeUsed() >= 1;
    }

    @Override
    public boolean isOverdue() {
        double allowance = Math.max(SHARE_TO_FINISH, LEAST_SECONDS_TO_FINISH / attempt.timeLimitSeconds());
        return ownershipLost || interrupted || timeUsed() >= 1 + allowance;
    }

    @Override
    public void progress(double share) {
        // Once it has been told to stop, the engine asks no more, but it may still be finishing a model.
        checkHeap();
        if (share > progress) {
            progress = share;
        }
    }

    /** Whether a shutdown cut the training short. */
    boolean wasInterrupted() {
        return interrupted;
    }

    private void checkHeap() {
        if (System.nanoTime() - measuredAt >= MEASURE_EVERY_NANOS) {
            HeapGuard.require(0);
            measuredAt = System.nanoTime();
        }
    }

    @Override
    public double timeUsed() {
        return (System.nanoTime() - startedAt) / 1e9 / attempt.timeLimitSeconds();
    }

    private void save() {
        // It ends with its work or its time, whichever comes first.
        double share = Math.min(MAX_PROGRESS, Math.max(progress, timeUsed()));
        try {
            ownershipLost = jobs.saveProgress(attempt.jobId(), attempt.number(), share) == 0;
        } catch (DataAccessException | TransactionException e) {
            log.debug("Training {} goes on without saving its progress", attempt.jobId(), e);
        }
        savedAt = System.nanoTime();
    }
}
