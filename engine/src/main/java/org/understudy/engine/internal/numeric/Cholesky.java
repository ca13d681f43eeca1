package org.understudy.engine.internal.numeric;

import java.util.Arrays;

/** The factor U of a symmetric positive definite matrix A = UᵀU, in buffers that are reused from call to call. */
public final class Cholesky {
    // Rows that stay in the cache while they update all the others.
    private static final int PANEL = 32;

    private final int size;
    private final double[][] upper;

    public Cholesky(int size) {
        this.size = size;
        upper = new double[size][size];
    }

    /** Factors {@code matrix + diag(diagonal)} from its upper triangle. False if that is not positive definite. */
    public boolean tryFactor(double[][] matrix, double[] diagonal) {
        return tryFactor(matrix, diagonal, () -> {});
    }

    /** The same, running the checkpoint every few rows. */
    public boolean tryFactor(double[][] matrix, double[] diagonal, Runnable checkpoint) {
        for (int j = 0; j < size; j++) {
            System.arraycopy(matrix[j], j, upper[j], j, size - j);
            upper[j][j] += diagonal[j];
        }
        for (int first = 0; first < size; first += PANEL) {
            checkpoint.run();
            int end = Math.min(size, first + PANEL);
            for (int j = first; j < size; j++) {
                double[] row = upper[j];
                VectorOps.addOuter(row, upper, first, Math.min(j, end), j, -1, j, size);
                if (j < end) {
                    if (!(row[j] > 0 && row[j] < Double.POSITIVE_INFINITY)) {
                        return false;
                    }
                    VectorOps.scale(row, 1 / Math.sqrt(row[j]), j, size);
                }
            }
        }
        return true;
    }

    /** Replaces b by A⁻¹b. */
    public void solve(double[] b) {
        halfSolve(b);
        for (int j = size - 1; j >= 0; j--) {
            b[j] = (b[j] - VectorOps.dot(upper[j], b, j + 1, size)) / upper[j][j];
        }
    }

    /** Replaces b by U⁻ᵀb, whose squared length is bᵀA⁻¹b. */
    public void halfSolve(double[] b) {
        for (int j = 0; j < size; j++) {
            b[j] /= upper[j][j];
            VectorOps.addScaled(b, upper[j], -b[j], j + 1, size);
        }
    }

    public double logDeterminant() {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += Math.log(upper[j][j]);
        }
        return 2 * sum;
    }

    /** Writes the lower-triangular V = U⁻ᵀ, so that A⁻¹ = VᵀV. The rest of {@code lower} must be zero. */
    public void invertFactor(double[][] lower) {
        for (int j = 0; j < size; j++) {
            Arrays.fill(lower[j], 0, j, 0);
            lower[j][j] = 1;
        }
        for (int first = 0; first < size; first += PANEL) {
            for (int j = first; j < size; j++) {
                double[] row = lower[j];
                int end = Math.min(j, first + PANEL);
                int k = first;
                for (; k + 4 <= end; k += 4) {
                    VectorOps.addFour(
                            row,
                            lower[k],
                            lower[k + 1],
                            lower[k + 2],
                            lower[k + 3],
                            -upper[k][j],
                            -upper[k + 1][j],
                            -upper[k + 2][j],
                            -upper[k + 3][j],
                            0,
                            k + 4);
                }
                for (; k < end; k++) {
                    VectorOps.addScaled(row, lower[k], -upper[k][j], 0, k + 1);
                }
                if (j < first + PANEL) {
                    VectorOps.scale(row, 1 / upper[j][j], 0, j + 1);
                }
            }
        }
    }

    /** The diagonal of A⁻¹; {@code lower} is used as by {@link #invertFactor}. */
    public double[] inverseDiagonal(double[][] lower) {
        invertFactor(lower);
        double[] diagonal = new double[size];
        for (int k = 0; k < size; k++) {
            VectorOps.addSquaredGap(diagonal, lower[k], 0, 1, k + 1);
        }
        return diagonal;
    }

    /** Writes the lower triangle of A⁻¹; {@code lower} is used as by {@link #invertFactor}. */
    public void invert(double[][] lower, double[][] inverse) {
        invertFactor(lower);
        for (int j = 0; j < size; j++) {
            Arrays.fill(inverse[j], 0, j + 1, 0);
        }
        for (int first = 0; first < size; first += PANEL) {
            int end = Math.min(size, first + PANEL);
            for (int j = 0; j < end; j++) {
                VectorOps.addOuter(inverse[j], lower, Math.max(first, j), end, j, 1, 0, j + 1);
            }
        }
    }

    /** As {@link #halfSolve(double[])}, for each of the first {@code columns} columns of the rows. */
    public void halfSolve(double[][] rows, int columns) {
        double[] factors = new double[size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < j; k++) {
                factors[k] = -upper[k][j];
            }
            VectorOps.addCombination(rows[j], rows, 0, j, factors, 0, 0, columns);
            VectorOps.scale(rows[j], 1 / upper[j][j], 0, columns);
        }
    }
}
