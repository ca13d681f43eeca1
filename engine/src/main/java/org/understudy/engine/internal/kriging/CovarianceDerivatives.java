package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.numeric.VectorOps;

/** The derivatives of one row of covariances, input by input, in buffers of its own. */
final class CovarianceDerivatives {
    /** The squared distance along the current input. */
    final double[] squares;
    /** The covariance's derivative by that. */
    final double[] bySquare;
    /** For a product, its derivative by the input's log strength. */
    final double[] byStrength;

    private final double[] correlations;

    CovarianceDerivatives(int size) {
        squares = new double[size];
        bySquare = new double[size];
        byStrength = new double[size];
        correlations = new double[size];
    }

    /** Fills the rows for the input whose features start at {@code first}. Call it for a point's inputs in order. */
    void measure(Covariance covariance, double[][] placed, int point, int first, double[] row, int size) {
        Kernel kernel = covariance.kernel;
        if (!kernel.product && first == 0) {
            covariance.squares(placed, point, 0, placed.length, size, squares);
            kernel.correlation.correlate(squares, correlations, bySquare, size);
            kernel.correlation.slopes(correlations, bySquare, size);
            VectorOps.scale(bySquare, covariance.variance, 0, size);
        }
        covariance.squares(placed, point, first, covariance.end(first), size, squares);
        if (kernel.product) {
            kernel.correlation.correlate(squares, correlations, bySquare, size);
            kernel.correlation.slopes(correlations, bySquare, size);
            throughFactor(row, covariance.shares[kernel.groups[first]], size);
        }
    }

    private void throughFactor(double[] row, double share, int size) {
        double[] values = correlations;
        double[] others = byStrength;
        for (int i = 0; i < size; i++) {
            others[i] = share * row[i] / (1 - share + share * values[i]);
        }
        VectorOps.multiply(bySquare, others, bySquare, size);
        for (int i = 0; i < size; i++) {
            others[i] *= (1 - share) * (values[i] - 1);
        }
    }
}
