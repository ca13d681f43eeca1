package org.understudy.engine.internal.response;

/** What a model believes of one output at a block of points, standardised. */
public final class Predictions {
    public final double[] means;
    /** The squared scale of the model's own error. */
    public final double[] errors;
    /** The variance of a single run. */
    public final double[] noises;

    Predictions(double[] means, double[] errors, double[] noises) {
        this.means = means;
        this.errors = errors;
        this.noises = noises;
    }
}
