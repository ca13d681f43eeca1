package org.understudy.engine.internal.polynomial;

import java.util.ArrayList;
import java.util.List;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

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

    /** In an ONNX graph: every feature's degree 0, then every feature's degree 1, and so on. */
    static Tensor export(Tensor features, int highest) {
        Tensor linear = features.times(2).minus(1);
        List<Tensor> degrees = new ArrayList<>(List.of(features.times(0).plus(1), linear));
        for (int degree = 2; degree <= highest; degree++) {
            degrees.add(linear.times(degrees.get(degree - 1))
                    .times((2 * degree - 1.0) / degree)
                    .minus(degrees.get(degree - 2).times((degree - 1.0) / degree)));
        }
        return Tensor.join(degrees);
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
