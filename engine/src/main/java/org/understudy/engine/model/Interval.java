package org.understudy.engine.model;

/** One output's expected value, and the ends of an interval around it. */
public final class Interval {
    private final double mean;
    private final double lower;
    private final double upper;

    Interval(double mean, double lower, double upper) {
        this.mean = mean;
        this.lower = lower;
        this.upper = upper;
    }

    public double mean() {
        return mean;
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    @Override
    public String toString() {
        return mean + " (" + lower + " to " + upper + ")";
    }
}
