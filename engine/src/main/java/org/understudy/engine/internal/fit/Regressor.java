package org.understudy.engine.internal.fit;

import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.onnx.Tensor;

/** A fitted function from features to a standardised output. Immutable and thread-safe. */
public interface Regressor {
    /** Writes the values at the first {@code size} points of {@code features[feature][point]}, allocating nothing. */
    void predict(double[][] features, int size, double[] values, RowBuffers buffers);

    /** What {@link #predict} computes, in an ONNX graph: one column from a column for each feature. */
    Tensor export(Tensor features);

    /** The derivative by each feature at one point. */
    double[] gradient(double[] point);

    /** The same function after a short further training on these samples. */
    Regressor updated(Samples samples, long seed, Progress progress);

    /** The name that its stored form goes by. */
    String kind();

    void write(BinaryWriter out);

    /** The values at any number of points. */
    default double[] predict(double[][] features, int size) {
        int length = Math.min(size, RowBuffers.BLOCK);
        double[] values = new double[size];
        double[][] block = new double[features.length][length];
        double[] blockValues = new double[length];
        RowBuffers buffers = new RowBuffers(length);
        for (int from = 0; from < size; from += length) {
            int count = Math.min(length, size - from);
            for (int feature = 0; feature < features.length; feature++) {
                System.arraycopy(features[feature], from, block[feature], 0, count);
            }
            predict(block, count, blockValues, buffers);
            System.arraycopy(blockValues, 0, values, from, count);
        }
        return values;
    }
}
