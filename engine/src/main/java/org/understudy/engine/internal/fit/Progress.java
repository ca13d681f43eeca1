package org.understudy.engine.internal.fit;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** A stage's view of the training: whether to stop, and where to report its own progress from 0 to 1. */
public record Progress(BooleanSupplier stop, DoubleConsumer progress, Runnable onCheckpoint) {
    public static final Progress UNWATCHED = new Progress(() -> false, share -> {});

    public Progress(BooleanSupplier stop, DoubleConsumer progress) {
        this(stop, progress, () -> {});
    }

    /** Also a checkpoint. */
    public boolean shouldStop() {
        checkpoint();
        return stop.getAsBoolean();
    }

    /**
     * Throws if there is no time left even to finish. For work that is no use in part, which should pass one at least
     * every tenth of a second or so, whatever the size of the study.
     */
    public void checkpoint() {
        onCheckpoint.run();
    }

    public void report(double share) {
        progress.accept(share);
    }

    /** For a stage that is to do as little as it can. */
    public Progress stopped() {
        return new Progress(() -> true, share -> {}, onCheckpoint);
    }

    /** The progress of one of several equal parts of this stage. */
    public Progress part(int index, int parts) {
        return between((double) index / parts, (index + 1.0) / parts);
    }

    public Progress between(double from, double to) {
        return new Progress(stop, share -> report(from + share * (to - from)), onCheckpoint);
    }
}
