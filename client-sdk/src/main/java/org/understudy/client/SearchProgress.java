package org.understudy.client;

import java.util.Optional;
import java.util.OptionalDouble;

/** A run of {@link Study#optimize} that has just been stored, and how far the search has come. */
public final class SearchProgress {
    private final Run run;
    private final int runs;
    private final int failures;
    private final Runnable stop;

    SearchProgress(Run run, int runs, int failures, Runnable stop) {
        this.run = run;
        this.runs = runs;
        this.failures = failures;
        this.stop = stop;
    }

    /** The runs finished so far, with this one and the failed ones. */
    public int runs() {
        return runs;
    }

    public int failures() {
        return failures;
    }

    public Point point() {
        return Point.of(run.observation.getInputs());
    }

    /** The objective in this one run, unless it failed. {@link Study#best()} sees through the noise in it. */
    public OptionalDouble objective() {
        return run.failure == null ? OptionalDouble.of(run.objective) : OptionalDouble.empty();
    }

    /** Why this run failed, if it did. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(run.failure);
    }

    /** Starts no more runs. Those under way are finished and stored. */
    public void stop() {
        stop.run();
    }
}
