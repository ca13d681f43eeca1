package org.understudy.client;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** The first of {@link #objectives()}, if there is any. {@link Study#best()} sees through the noise in it. */
    public OptionalDouble objective() {
        return run.objectives.stream().mapToDouble(Double::doubleValue).findFirst();
    }

    /**
     * Each objective in this one run, in the study's order, or the selection's own. For a quantile it is the output's
     * value. Empty if the run failed, or was made for targets.
     */
    public List<Double> objectives() {
        return run.objectives;
    }

    /** The outputs that were stored, by name. */
    public Map<String, Double> outputs() {
        return Collections.unmodifiableMap(Objects.requireNonNullElse(run.observation.getOutputs(), Map.of()));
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
