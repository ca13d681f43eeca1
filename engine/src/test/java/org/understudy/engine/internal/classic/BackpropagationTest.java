package org.understudy.engine.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;

class BackpropagationTest {
    private static final Layers LAYERS = new Layers(2, List.of(4), Transfer.LOGISTIC, Transfer.LOGISTIC);
    private static final Patterns EXCLUSIVE_OR = new Patterns(
            new double[][] {{0, 0, 1, 1}, {0, 1, 0, 1}},
            new double[] {0, 1, 1, 0},
            values -> Normalisation.widened(values, 0),
            values -> Normalisation.widened(values, 0.1));

    private static Solution train(DescentPlan plan, Progress progress) {
        return Backpropagation.train(LAYERS, EXCLUSIVE_OR, plan, new SplittableRandom(1), progress);
    }

    @Test
    void learnsExclusiveOrAndStopsAtTheTolerance() {
        List<Double> progress = new ArrayList<>();

        Solution found = train(new DescentPlan(0.5, 0.9, 20_000, 0.02), new Progress(() -> false, progress::add));

        assertThat(EXCLUSIVE_OR.errors(LAYERS, found.weights, new RowBuffers(4)))
                .containsExactly(new double[4], within(0.02));
        assertThat(progress).hasSizeLessThan(20_000);
    }

    @Test
    void keepsTheBestEpochWhenLaterOnesAreWorse() {
        double[] errors =
                Statistics.tabulate(30, i -> train(new DescentPlan(10, 0.99, i + 1, 0), Progress.UNWATCHED).error);

        for (int i = 1; i < errors.length; i++) {
            assertThat(errors[i]).isLessThanOrEqualTo(errors[i - 1]);
        }
    }

    @Test
    void normalisesAsThePapersSay() {
        double[] range = {100, 200};

        assertThat(Normalisation.widened(range, 0.1).apply(new double[] {90, 150, 210}))
                .containsExactly(new double[] {0, 0.5, 1}, within(1e-12));
        assertThat(Normalisation.onto(range, -0.8, 0.8).apply(range))
                .containsExactly(new double[] {-0.8, 0.8}, within(1e-12));
        assertThat(Normalisation.widened(new double[] {7, 7}, 0.1).apply(range)).containsExactly(0.5, 0.5);
    }

    @Test
    void rebuildsABoundedNumberOfRunsWithTheObservedMoments() {
        Samples samples = new Samples(
                        new double[][] {{0, 0.5, 1}}, new int[1], new double[] {1, 2, 3}, new double[3], new double[3])
                .withRuns(new double[] {1, 5, 994}, new double[] {0, 0.5, 4});

        assertThat(new Replications(samples, 1000, new SplittableRandom(1)).targets)
                .hasSize(1000);
        Replications runs = new Replications(samples, 100, new SplittableRandom(1));

        assertThat(runs.features[0]).hasSize(1 + 2 + 99).startsWith(0, 0.5, 0.5, 1);
        assertThat(runs.targets[0]).isEqualTo(1);
        double[] last = Arrays.copyOfRange(runs.targets, 3, 102);
        assertThat(Statistics.mean(last)).isCloseTo(3, within(1e-12));
        assertThat(Statistics.variance(last) * 99 / 98).isCloseTo(16, within(1e-12));
    }

    @Test
    void theGradientMatchesFiniteDifferences() {
        for (Transfer transfer : Transfer.values()) {
            Layers layers = new Layers(2, List.of(3, 4), transfer, Transfer.LOGISTIC);
            LayeredNetwork network = EXCLUSIVE_OR.network(
                    layers,
                    new SplittableRandom(2).doubles(layers.weightCount(), -1, 1).toArray());
            double h = 1e-5;
            double[] near =
                    network.predict(new double[][] {{0.3 + h, 0.3 - h, 0.3, 0.3}, {0.6, 0.6, 0.6 + h, 0.6 - h}}, 4);

            assertThat(network.gradient(new double[] {0.3, 0.6}))
                    .containsExactly(
                            new double[] {(near[0] - near[1]) / (2 * h), (near[2] - near[3]) / (2 * h)}, within(1e-8));
        }
    }
}
