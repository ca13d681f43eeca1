package org.understudy.engine.internal.network;

import org.understudy.engine.internal.onnx.Tensor;

/** What a hidden unit does to its sum. Each is rational or a square root, which the JIT vectorises; exp it cannot. */
public enum Activation {
    /** Within 1e-7 of {@link Math#tanh}: Lambert's fraction for half the argument, then the doubling formula. */
    TANH {
        @Override
        void apply(double[] row, int size) {
            for (int i = 0; i < size; i++) {
                row[i] = 0.25 * (Math.abs(row[i] + SATURATED) - Math.abs(row[i] - SATURATED));
            }
            for (int i = 0; i < size; i++) {
                double x = row[i];
                double s = x * x;
                double p = x * (135135 + s * (17325 + s * (378 + s)));
                double q = 135135 + s * (62370 + s * (3150 + s * 28));
                row[i] = 2 * p * q / (p * p + q * q);
            }
        }

        @Override
        Tensor export(Tensor sums) {
            Tensor x = sums.clamp(-SATURATED, SATURATED).times(0.5);
            Tensor p = x.times(x.squared().polynomial(135135, 17325, 378, 1));
            Tensor q = x.squared().polynomial(135135, 62370, 3150, 28);
            return p.times(q).times(2).over(p.squared().plus(q.squared()));
        }

        @Override
        void chain(double[] deltas, double[] values, int size) {
            for (int i = 0; i < size; i++) {
                deltas[i] *= 1 - values[i] * values[i];
            }
        }
    },
    /** {@code (x + sqrt(x² + 1)) / 2}: a rectifier with a rounded corner, for kinks and for trends that go on. */
    RAMP {
        @Override
        void apply(double[] row, int size) {
            for (int i = 0; i < size; i++) {
                row[i] = 0.5 * (row[i] + Math.sqrt(row[i] * row[i] + 1));
            }
        }

        @Override
        Tensor export(Tensor sums) {
            return sums.plus(sums.squared().plus(1).sqrt()).times(0.5);
        }

        @Override
        void chain(double[] deltas, double[] values, int size) {
            for (int i = 0; i < size; i++) {
                double square = values[i] * values[i];
                deltas[i] *= square / (square + 0.25);
            }
        }
    };

    private static final double SATURATED = 9.9; // Derived: beyond this tanh is within 1e-8 of 1.

    abstract void apply(double[] row, int size);

    abstract Tensor export(Tensor sums);

    /** Multiplies each delta by the slope at which the unit gave that value. */
    abstract void chain(double[] deltas, double[] values, int size);
}
