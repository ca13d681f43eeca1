package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.MemberReport;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.Output;

/** Shapes that smooth models round off. */
class ResponseShapesTest {
    @Test
    void treesFollowPlateausAndCliffs() {
        ToDoubleFunction<double[]> truth = x -> x[0] < 0.3 || (x[1] < 0.3 && x[2] > 0.6) ? 900 : x[3] < 0.3 ? 300 : 200;
        SplittableRandom random = new SplittableRandom(1);
        Dataset.Builder data = Dataset.builder(Problems.cube(4, Output.exact("y")));
        for (int i = 0; i < 120; i++) {
            double[] point = Statistics.tabulate(4, input -> random.nextDouble());
            data.add(point, new double[] {truth.applyAsDouble(point)});
        }
        OutputReport report =
                Problems.train(data.build(), Method.AUTO).report().outputs().get(0);

        assertThat(report.members().stream()
                        .min(Comparator.comparingDouble(MemberReport::rmse))
                        .orElseThrow()
                        .family())
                .isEqualTo("trees");
        assertThat(report.scores().r2()).isGreaterThan(0.75);
        assertThat(report.suspects()).isEmpty();
    }

    @Test
    void aBottleneckIsLearnedFromFewPoints() {
        ToDoubleFunction<double[]> truth = x -> IntStream.range(0, 5)
                .mapToDouble(i -> (1 + 0.3 * i) / (0.2 + x[i]))
                .max()
                .orElseThrow();

        assertThat(Problems.error(Problems.train(Problems.noisy(70, 1, 5, truth, x -> 0.02), Method.AUTO), truth))
                .isLessThan(0.08);
    }
}
