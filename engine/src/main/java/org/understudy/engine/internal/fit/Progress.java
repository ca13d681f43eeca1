package org.understudy.engine.internal.fit;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** A stage's view of the training: whether to stop, and where to report its own progress from 0 to 1. */
public record Progress(BooleanSupplier stop, DoubleConsumer progress) {
    public static final Progress UNWATCHED = new Progress(() -> false, share -> {});

    public static final Progress STOPPED = new Progress(() -> true, share -> {});

    public boolean shouldStop() {
        return stop.getAsBoolean();
    }

    public void report(double share) {
        progress.accept(share);
    }

    /** The progress of one of several equal parts of this stage. */
    public Progress part(int index, int parts) {
        return between((double) index / parts, (index + 1.0) / parts);
    }

    public Progress between(double from, double to) {
        return new Progress(stop, share -> report(from + share * (to - from)));
    }
}
