package org.understudy.engine.model;

import java.util.Arrays;

/** Means with their bounds. Each array holds point after point, with a value for every output. */
public final class Intervals {
    private final double[] mean;
    private final double[] lower;
    private final double[] upper;

    Intervals(int size) {
        mean = new double[size];
        Arrays.fill(mean, Double.NaN);
        lower = mean.clone();
        upper = mean.clone();
    }

    public double[] mean() {
        return mean;
    }

    public double[] lower() {
        return lower;
    }

    public double[] upper() {
        return upper;
    }
}
