package org.understudy.engine.internal.classic;

import org.understudy.engine.internal.numeric.VectorOps;

/**
 * Least squares for the output unit, by modified Gram-Schmidt. The hidden units' values are often nearly collinear,
 * and the normal equations would square that trouble. A unit that adds nothing to those before it gets no weight.
 */
final class OutputRegression {
    // The mean square of what is new in a unit's values, below which its weight would only magnify rounding.
    private static final double REDUNDANT = 1e-14;

    private final double[] targets;
    private final int units;
    private final double[] residuals;
    /** The mean of each unit's values, and last that of the targets. */
    private final double[] means;
    /** {@code projections[k][j]} of column j, where the targets come last, on what is new in unit k. */
    private final double[][] projections;

    OutputRegression(double[] targets, int units) {
        this.targets = targets;
        this.units = units;
        residuals = new double[targets.length];
        means = new double[units + 1];
        projections = new double[units][units + 1];
    }

    /** Returns the least mean squared error, and overwrites {@code values[unit][pattern]}. */
    double solve(double[][] values) {
        int size = targets.length;
        System.arraycopy(targets, 0, residuals, 0, size);
        for (int j = 0; j <= units; j++) {
            means[j] = centre(j < units ? values[j] : residuals, size);
        }
        for (int k = 0; k < units; k++) {
            double squares = VectorOps.dot(values[k], values[k], 0, size);
            double inverse = squares > REDUNDANT * size ? 1 / squares : 0;
            for (int j = k + 1; j <= units; j++) {
                double[] column = j < units ? values[j] : residuals;
                projections[k][j] = inverse * VectorOps.dot(values[k], column, 0, size);
                VectorOps.addScaled(column, values[k], -projections[k][j], 0, size);
            }
        }
        return VectorOps.dot(residuals, residuals, 0, size) / size;
    }

    /** The last solution's weight for each unit, and then its bias. */
    double[] weights() {
        double[] weights = new double[units + 1];
        for (int k = units - 1; k >= 0; k--) {
            weights[k] = projections[k][units] - VectorOps.dot(projections[k], weights, k + 1, units);
        }
        weights[units] = means[units] - VectorOps.dot(means, weights, 0, units);
        return weights;
    }

    private static double centre(double[] column, int size) {
        double mean = VectorOps.sum(column, size) / size;
        for (int i = 0; i < size; i++) {
            column[i] -= mean;
        }
        return mean;
    }
}
