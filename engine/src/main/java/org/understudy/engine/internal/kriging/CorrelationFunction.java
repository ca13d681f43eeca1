package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/** How correlation falls with the squared scaled distance q. */
public enum CorrelationFunction {
    /** {@code exp(-q / 2)}, for very smooth responses. */
    GAUSSIAN("Gaussian") {
        @Override
        void correlate(double[] squares, double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                values[i] = 0.5 * squares[i];
            }
            VectorOps.decay(values, size);
        }

        @Override
        Tensor export(Tensor squares) {
            return decay(squares.times(0.5));
        }

        @Override
        void slopes(double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                spare[i] = -0.5 * values[i];
            }
        }
    },
    /** {@code (1 + q / 4)⁻²}: smooth, but a mix of many lengths, for responses that are sharp in places. */
    RATIONAL("rational quadratic") {
        @Override
        void correlate(double[] squares, double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                spare[i] = 4 / (4 + squares[i]);
            }
            VectorOps.multiply(spare, spare, values, size);
        }

        @Override
        Tensor export(Tensor squares) {
            return squares.times(0.25).plus(1).reciprocal().squared();
        }

        @Override
        void slopes(double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                spare[i] *= -0.5 * values[i];
            }
        }
    },
    /** {@code (1 + s + s² / 3) exp(-s)} with {@code s = sqrt(5 q)}. */
    MATERN_5_2("Matérn 5/2") {
        @Override
        void correlate(double[] squares, double[] values, double[] spare, int size) {
            decayOfRoot(5, squares, values, spare, size);
            for (int i = 0; i < size; i++) {
                values[i] *= 1 + spare[i] * (1 + spare[i] * (1.0 / 3));
            }
        }

        @Override
        Tensor export(Tensor squares) {
            Tensor s = squares.times(5).sqrt().atMost(LARGEST_ROOT);
            return decay(s).times(s.polynomial(1, 1, 1.0 / 3));
        }

        @Override
        void slopes(double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                double s = spare[i];
                spare[i] = -2.5 * (1 + s) * values[i] / (3 + s * (3 + s));
            }
        }
    },
    /** {@code (1 + s) exp(-s)} with {@code s = sqrt(3 q)}, for rough responses. */
    MATERN_3_2("Matérn 3/2") {
        @Override
        void correlate(double[] squares, double[] values, double[] spare, int size) {
            decayOfRoot(3, squares, values, spare, size);
            for (int i = 0; i < size; i++) {
                values[i] *= 1 + spare[i];
            }
        }

        @Override
        Tensor export(Tensor squares) {
            Tensor s = squares.times(3).sqrt().atMost(LARGEST_ROOT);
            return decay(s).times(s.plus(1));
        }

        @Override
        void slopes(double[] values, double[] spare, int size) {
            for (int i = 0; i < size; i++) {
                spare[i] = -1.5 * values[i] / (1 + spare[i]);
            }
        }
    };

    private static final int LARGEST_ROOT = 45; // Derived: exp(-45) is lost in rounding beside 1.

    final String title;

    CorrelationFunction(String title) {
        this.title = title;
    }

    abstract void correlate(double[] squares, double[] values, double[] spare, int size);

    abstract Tensor export(Tensor squares);

    /** From the rows that {@link #correlate} left, writes the derivatives by q into {@code spare}. */
    abstract void slopes(double[] values, double[] spare, int size);

    private static void decayOfRoot(double factor, double[] squares, double[] values, double[] roots, int size) {
        for (int i = 0; i < size; i++) {
            roots[i] = Math.min(Math.sqrt(factor * squares[i]), LARGEST_ROOT);
        }
        System.arraycopy(roots, 0, values, 0, size);
        VectorOps.decay(values, size);
    }

    private static Tensor decay(Tensor exponents) {
        return exponents.atMost(VectorOps.MOST_DECAY).times(-1).exp();
    }
}
