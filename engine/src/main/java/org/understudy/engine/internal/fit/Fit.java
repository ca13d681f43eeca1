package org.understudy.engine.internal.fit;

import java.util.Arrays;
import java.util.List;

/** A learner's regressors, to be averaged, and what it predicted for each point while that point was held out. */
public final class Fit {
    public final String family;
    public final String description;
    public final List<Regressor> regressors;
    /** NaN for the points of folds that were not reached. */
    public final double[] heldOut;

    public Fit(String family, String description, List<Regressor> regressors, double[] heldOut) {
        this.family = family;
        this.description = description;
        this.regressors = List.copyOf(regressors);
        this.heldOut = heldOut;
    }

    public boolean isComplete() {
        return !regressors.isEmpty() && Arrays.stream(heldOut).allMatch(Double::isFinite);
    }
}
