package org.understudy.engine.internal.kriging;

import ai.onnxruntime.OrtException;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

class KrigingExportTest {
    @ParameterizedTest
    @EnumSource
    void everyKernelIsExported(CorrelationFunction correlation) throws OrtException {
        SplittableRandom random = new SplittableRandom(1);
        double[][] features =
                Stream.generate(() -> random.doubles(30).toArray()).limit(5).toArray(double[][]::new);
        int[] groups = {0, 1, 1, 1, 2};
        Samples samples = new Samples(features, groups, Statistics.tabulate(30, i -> features[0][i] * features[2][i]));
        for (boolean product : new boolean[] {false, true}) {
            Kernel kernel = new Kernel(correlation, product, groups, new int[] {0, 4}, true);
            double[] parameters = random.doubles(kernel.parameterCount(), -1, 1).toArray();

            OnnxRuns.assertExportsExactly(Kriging.of(kernel, samples, parameters, Progress.UNWATCHED), features.length);
        }
    }
}
