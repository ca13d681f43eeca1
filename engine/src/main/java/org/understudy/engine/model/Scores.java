package org.understudy.engine.model;

/** Errors on held-out points against their observed means; NaN where the points are too few to say. */
public final class Scores {
    private final double rmse;
    private final double mae;
    private final double r2;
    private final double coverage;
    private final double tolerance;
    private final double recognized;

    Scores(double rmse, double mae, double r2, double coverage, double tolerance, double recognized) {
        this.rmse = rmse;
        this.mae = mae;
        this.r2 = r2;
        this.coverage = coverage;
        this.tolerance = tolerance;
        this.recognized = recognized;
    }

    public double rmse() {
        return rmse;
    }

    public double mae() {
        return mae;
    }

    public double r2() {
        return r2;
    }

    /** The share inside their 95% interval. */
    public double coverage() {
        return coverage;
    }

    public double tolerance() {
        return tolerance;
    }

    /** The share predicted within the tolerance. */
    public double recognized() {
        return recognized;
    }
}
