package org.understudy.engine.internal.polynomial;

import org.understudy.engine.internal.numeric.VectorOps;

/** Legendre polynomials on 0..1, which unlike powers stay nearly uncorrelated as the degree grows. */
final class Legendre {
    static final int HIGHEST = 10; // The highest degree in one feature; a judgement.

    private Legendre() {}

    /** From the feature in {@code rows[0]}, writes degrees 1 to {@code highest} into the rows of those numbers. */
    static void fill(double[][] rows, int highest, int size) {
        double[] feature = rows[0];
        double[] linear = rows[1];
        for (int i = 0; i < size; i++) {
            linear[i] = 2 * feature[i] - 1;
        }
        for (int degree = 2; degree <= highest; degree++) {
            double[] row = rows[degree];
            double back = -(degree - 1.0) / degree;
            VectorOps.multiply(linear, rows[degree - 1], row, size);
            VectorOps.scale(row, (2 * degree - 1.0) / degree, 0, size);
            if (degree == 2) {
                for (int i = 0; i < size; i++) {
                    row[i] += back;
                }
            } else {
                VectorOps.addScaled(row, rows[degree - 2], back, 0, size);
            }
        }
    }

    /** The derivative by the feature at one point, from the rows that {@link #fill} wrote. */
    static double slope(double[][] rows, int degree, int point) {
        double sum = 0;
        for (int lower = degree - 1; lower >= 0; lower -= 2) {
            sum += (2 * lower + 1) * (lower == 0 ? 1 : rows[lower][point]);
        }
        return 2 * sum;
    }
}
