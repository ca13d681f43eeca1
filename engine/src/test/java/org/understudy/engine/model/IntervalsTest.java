package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.training.Method;

class IntervalsTest {
    private static final Metamodel MODEL =
            Problems.train(Problems.noisy(60, 8, 2, Problems.WAVE, IntervalsTest::deviation), Method.AUTO);
    private static final double[] POINTS = Problems.points(2000, 2, 21);

    @ParameterizedTest
    @CsvSource({"0.95, 1", "0.8, 1", "0.95, 4"})
    void runsFallInsideAsOftenAsPromised(double level, int replications) {
        Intervals intervals = MODEL.intervals(POINTS, IntervalKind.RUNS, level, replications);
        SplittableRandom random = new SplittableRandom(22);
        assertThat(share(
                        intervals,
                        x -> Problems.WAVE.applyAsDouble(x)
                                + deviation(x) * Seeds.normal(random) / Math.sqrt(replications)))
                .isCloseTo(level, within((1 - level) * 0.2 + 0.025));
    }

    @Test
    void theTrueMeanLiesInAMuchNarrowerInterval() {
        Intervals means = MODEL.intervals(POINTS, IntervalKind.MEAN, 0.95, 1);
        assertThat(share(means, Problems.WAVE)).isGreaterThan(0.85);
        assertThat(Statistics.mean(means.upper()) - Statistics.mean(means.lower()))
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9})
    void studentTFollowsTheNoiseWhereItVaries(double x) {
        double[] point = {x, 0.5};
        Intervals interval = MODEL.intervals(point, IntervalKind.STUDENT_T, 0.95, 10);
        assertThat(interval.upper()[0] - interval.mean()[0])
                .isCloseTo(2.262 * deviation(point) / Math.sqrt(10), withinPercentage(20));
    }

    @Test
    void intervalsWidenOutsideTheTrainingRange() {
        Intervals intervals = MODEL.intervals(new double[] {0.5, 0.5, 0.5, 1.3, 0.5, 3}, IntervalKind.MEAN, 0.95, 1);
        double[] widths =
                Statistics.tabulate(3, i -> intervals.upper()[i] - intervals.lower()[i]);
        assertThat(widths[1]).isGreaterThan(2 * widths[0]);
        assertThat(widths[2]).isGreaterThan(2 * widths[1]);
        assertThat(MODEL.extrapolates(1, 1.3)).isTrue();
        assertThat(MODEL.extrapolates(1, 0.5)).isFalse();
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> MODEL.intervals(POINTS, IntervalKind.MEAN, 95, 1))
                .hasMessageContaining("level is 95");
        assertThatThrownBy(() -> MODEL.intervals(POINTS, IntervalKind.STUDENT_T, 0.9, 1))
                .hasMessageContaining("at least 2");
        assertThatThrownBy(() -> MODEL.predict(new double[3])).hasMessageContaining("3 values");
    }

    private static double deviation(double[] x) {
        return 0.05 * Math.exp(2 * x[0]);
    }

    private static double share(Intervals intervals, ToDoubleFunction<double[]> value) {
        return Statistics.mean(Statistics.tabulate(intervals.mean().length, i -> {
            double y = value.applyAsDouble(Problems.point(POINTS, i, 2));
            return intervals.lower()[i] <= y && y <= intervals.upper()[i] ? 1 : 0;
        }));
    }
}
