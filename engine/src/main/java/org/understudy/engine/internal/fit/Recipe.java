package org.understudy.engine.internal.fit;

import java.util.List;
import java.util.Optional;

/** What a training method does for each output. */
public interface Recipe {
    /**
     * What the standardised samples no longer show.
     *
     * @param min with {@code max}, the output's bounds, standardised; infinite where it has none
     * @param reciprocalWarps for each feature, the warp that turns it into 1 / x; NaN if its input is not always positive
     */
    record Units(double min, double max, List<Double> reciprocalWarps) {}

    /** The candidates, quickest first. */
    List<Learner> learners(Samples samples, Units units);

    /** Whether its one learner stands alone, as a paper's method does, and is not weighed against a constant. */
    default boolean standsAlone() {
        return false;
    }

    /** Its own model of the variance of a run, fitted to the sample variances as targets; empty for the usual one. */
    default Optional<Regressor> varianceModel(Samples variances, long seed, Progress progress) {
        return Optional.empty();
    }
}
