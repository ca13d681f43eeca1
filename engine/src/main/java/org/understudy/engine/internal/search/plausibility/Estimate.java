package org.understudy.engine.internal.search.plausibility;

/** What a model says of the targets' outputs at one point, on the scale of their windows. */
public final class Estimate {
    public final double[] point;
    public final double[] means;

    /** The scale of each mean's error, above 0. */
    public final double[] scales;

    public final boolean farFromRuns;

    public Estimate(double[] point, double[] means, double[] scales, boolean farFromRuns) {
        this.point = point;
        this.means = means;
        this.scales = scales;
        this.farFromRuns = farFromRuns;
    }
}
