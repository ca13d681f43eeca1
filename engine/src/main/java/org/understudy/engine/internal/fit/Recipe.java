package org.understudy.engine.internal.fit;

import java.util.List;
import java.util.Optional;

/** What a training method does for each output. */
public interface Recipe {
    /** The least and the greatest value of an output, standardised; infinite where it has none. */
    record Limits(double min, double max) {}

    /** The candidates, quickest first. */
    List<Learner> learners(Samples samples, Limits limits);

    /** Whether its one learner stands alone, as a paper's method does, and is not weighed against a constant. */
    default boolean standsAlone() {
        return false;
    }

    /** Its own model of the variance of a run, fitted to the sample variances as targets; empty for the usual one. */
    default Optional<Regressor> varianceModel(Samples variances, long seed, Progress progress) {
        return Optional.empty();
    }
}
