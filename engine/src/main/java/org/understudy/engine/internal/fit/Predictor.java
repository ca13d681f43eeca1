package org.understudy.engine.internal.fit;

import java.util.Arrays;
import org.understudy.engine.internal.numeric.RowBuffers;

/** A regressor or a blend, as a training asks it about many points. */
public interface Predictor {
    double[] predict(double[][] features, int size);

    /** The same values, with a checkpoint before each block of points. */
    static double[] inBlocks(Predictor model, double[][] features, int size, Progress progress) {
        double[] values = new double[size];
        for (int from = 0; from < size; from += RowBuffers.BLOCK) {
            progress.checkpoint();
            int count = Math.min(RowBuffers.BLOCK, size - from);
            double[][] block = new double[features.length][];
            for (int feature = 0; feature < block.length; feature++) {
                block[feature] = Arrays.copyOfRange(features[feature], from, from + count);
            }
            System.arraycopy(model.predict(block, count), 0, values, from, count);
        }
        return values;
    }
}
