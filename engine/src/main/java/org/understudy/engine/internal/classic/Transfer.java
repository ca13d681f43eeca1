package org.understudy.engine.internal.classic;

import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/** What a unit does to its sum. The stored form goes by these names. */
public enum Transfer {
    IDENTITY {
        @Override
        void apply(double[] row, int size) {}

        @Override
        Tensor export(Tensor sums) {
            return sums;
        }

        @Override
        double slope(double value) {
            return 1;
        }
    },
    /** The unipolar sigmoid, {@code 1 / (1 + exp(-x))}. */
    LOGISTIC {
        @Override
        void apply(double[] row, int size) {
            for (int i = 0; i < size; i++) {
                row[i] = Math.max(row[i], -SATURATED);
            }
            // The fraction behind decay is symmetric, so it holds this far below zero too.
            VectorOps.decay(row, size);
            for (int i = 0; i < size; i++) {
                row[i] = 1 / (1 + row[i]);
            }
        }

        @Override
        Tensor export(Tensor sums) {
            return sums.logistic();
        }

        @Override
        double slope(double value) {
            return value * (1 - value);
        }
    },
    /** {@code tanh(1.5 x)}. */
    TANH {
        @Override
        void apply(double[] row, int size) {
            VectorOps.scale(row, 3, 0, size);
            LOGISTIC.apply(row, size);
            for (int i = 0; i < size; i++) {
                row[i] = 2 * row[i] - 1;
            }
        }

        @Override
        Tensor export(Tensor sums) {
            return sums.times(3).logistic().times(2).minus(1);
        }

        @Override
        double slope(double value) {
            return 1.5 * (1 - value * value);
        }
    };

    private static final double SATURATED = 40; // Derived: beyond this the sigmoid is within rounding of its limit.

    abstract void apply(double[] row, int size);

    abstract Tensor export(Tensor sums);

    /** The slope at which the unit gave this value. */
    abstract double slope(double value);
}
