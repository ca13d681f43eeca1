package org.understudy.engine.internal.response;

/** What a model says of one output at a block of points, standardised. */
public final class Predictions {
    public final double[] means;
    /** The squared scale of the model's own error. */
    public final double[] errors;
    /** The variance of a single run. */
    public final double[] noises;

    /** Whether the point is unsupported, or well outside a range. */
    public final boolean[] farFromRuns;

    Predictions(double[] means, double[] errors, double[] noises, boolean[] farFromRuns) {
        this.farFromRuns = farFromRuns;
        this.means = means;
        this.errors = errors;
        this.noises = noises;
    }
}
