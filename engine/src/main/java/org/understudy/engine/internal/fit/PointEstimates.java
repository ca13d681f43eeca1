package org.understudy.engine.internal.fit;

/** Two estimates of the true mean at each point of some samples. */
public final class PointEstimates {
    /** Made without the point's own runs. */
    public final double[] heldOut;

    /** Made with them. */
    public final double[] fitted;

    public PointEstimates(double[] heldOut, double[] fitted) {
        this.heldOut = heldOut;
        this.fitted = fitted;
    }
}
