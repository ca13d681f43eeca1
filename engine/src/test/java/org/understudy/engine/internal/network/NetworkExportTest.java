package org.understudy.engine.internal.network;

import ai.onnxruntime.OrtException;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

class NetworkExportTest {
    @ParameterizedTest
    @EnumSource
    void everyShapeIsExported(Activation activation) throws OrtException {
        SplittableRandom random = new SplittableRandom(1);
        for (int[] hidden : new int[][] {{}, {4}, {5, 3}}) {
            // No link, one that stays within its series, and curved ones of either sign.
            for (double skew : new double[] {0, 1e-5, 0.7, -0.7}) {
                Architecture shape =
                        new Architecture(3, hidden, activation, skew == 0 ? new int[0] : new int[] {0, 2}, skew != 0);
                double[] weights =
                        Statistics.tabulate(shape.weightCount(), w -> w == shape.skew() ? skew : Seeds.normal(random));

                OnnxRuns.assertExportsExactly(new Network(shape, new Weights(weights, new double[0], 1)), 3);
            }
        }
    }
}
