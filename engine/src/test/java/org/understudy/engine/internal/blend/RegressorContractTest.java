package org.understudy.engine.internal.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.internal.curves.Curves;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Logistic;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.trees.ExtraTrees;

/** What the families that only `auto` tries must do, whether or not a blend happens to pick them. */
class RegressorContractTest {
    private static final List<Double> WARPS = List.of(Double.NaN, 2.0);

    static Stream<Learner> learners() {
        return Stream.of(
                ExtraTrees.LEARNER,
                Curves.sum(WARPS),
                Curves.bottleneck(WARPS),
                Logistic.learner(Curves.sum(WARPS), -2, 4));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void learnsHasATrueGradientAndIsStoredAndExported(Learner learner) throws OrtException {
        SplittableRandom random = new SplittableRandom(1);
        double[][] features = {random.doubles(80).toArray(), random.doubles(80).toArray()};
        double[] targets = Statistics.tabulate(80, i -> 0.6 / (0.2 + features[0][i]) - features[1][i]);
        Samples samples =
                new Samples(features, new int[] {0, 1}, targets).withKnownNoise(Statistics.tabulate(80, i -> 1e-3));
        Regressor fit = learner.fit(samples, 1, Progress.UNWATCHED);
        BinaryWriter out = new BinaryWriter();
        Regressors.write(List.of(fit), out);
        Regressor read = Regressors.read(new BinaryReader(out.bytes(), out.bytes().length))
                .get(0);

        OnnxRuns.assertExportsExactly(read, 2);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = random.doubles(2, 0.1, 0.9).toArray();
            double[] values = read.predict(new double[][] {{x[0], x[0] + 1e-7, x[0]}, {x[1], x[1], x[1] + 1e-7}}, 3);
            assertThat(values[0])
                    .isCloseTo(0.6 / (0.2 + x[0]) - x[1], within(0.2))
                    .isEqualTo(fit.predict(Statistics.columns(x), 1)[0]);
            assertThat(read.gradient(x))
                    .containsExactly(
                            new double[] {(values[1] - values[0]) / 1e-7, (values[2] - values[0]) / 1e-7},
                            within(1e-4));
        }
    }
}
