package org.understudy.engine.internal.fit;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** A stage's view of the training: whether to stop, and where to report its own progress from 0 to 1. */
public record Pace(BooleanSupplier stop, DoubleConsumer progress) {
    public static final Pace UNWATCHED = new Pace(() -> false, share -> {});

    public boolean shouldStop() {
        return stop.getAsBoolean();
    }

    public void report(double share) {
        progress.accept(share);
    }

    /** The pace of one of several equal parts of this stage. */
    public Pace part(int index, int parts) {
        return between((double) index / parts, (index + 1.0) / parts);
    }

    public Pace between(double from, double to) {
        return new Pace(stop, share -> report(from + share * (to - from)));
    }
}
