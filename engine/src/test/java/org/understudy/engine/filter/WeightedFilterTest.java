package org.understudy.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Objective.Goal;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;

class WeightedFilterTest {
    private static final int REPLICATIONS = 3;
    private static final double[] GRID = Statistics.tabulate(40, i -> i / 39.0);
    private static final double[][] RUNS = runs();
    private static final Metamodel MODEL = train();
    private static final double[] POINTS = Statistics.tabulate(1001, i -> i / 1000.0);
    private static final Objective PROFIT = new Objective(Map.of("sales", 2.0, "wait", -3.0, "x", -1.0), Goal.MAXIMIZE);

    @Test
    void riskJudgesByTheWholeSum() {
        List<Decision> decisions =
                new Filter(MODEL, PROFIT).risk(POINTS, 0.5, 0.05).decisions();
        for (int i = 0; i < POINTS.length; i++) {
            double x = POINTS[i];
            double truth = 2 * (2 * x) - 3 * x * x - x;
            assertThat(decisions.get(i).predicted()).isCloseTo(truth, within(0.1));
            if (truth > 0.52 || truth < 0.25) {
                assertThat(decisions.get(i).simulate()).as("x = %s", x).isEqualTo(truth > 0.5);
            }
        }
    }

    @Test
    void sigmaTakesItsBestAndDeviationFromTheRunsOfTheSum() {
        double[] profits = Statistics.tabulate(RUNS.length, i -> 2 * RUNS[i][1] - 3 * RUNS[i][2] - RUNS[i][0]);
        double best = Statistics.max(Statistics.tabulate(
                GRID.length,
                point -> Statistics.mean(
                        Statistics.tabulate(REPLICATIONS, run -> profits[point * REPLICATIONS + run]))));
        double deviation = Math.sqrt(Statistics.variance(profits));

        Verdicts verdicts = new Filter(MODEL, PROFIT).sigma(POINTS, null, 1);

        assertThat(verdicts.best()).isCloseTo(best, within(1e-9));
        assertThat(verdicts.best() - verdicts.threshold()).isCloseTo(deviation, within(0.1 * deviation));
    }

    @Test
    void aNegativeWeightTurnsTheGoalRound() {
        Filter plain = new Filter(MODEL, Objective.of(MODEL.space(), "wait", Goal.MINIMIZE));
        Filter turned = new Filter(MODEL, new Objective(Map.of("wait", -4.0), Goal.MAXIMIZE));

        assertThat(turned.sigma(POINTS, null, 1).threshold())
                .isEqualTo(-4 * plain.sigma(POINTS, null, 1).threshold());
        assertThat(chances(turned)).isEqualTo(chances(plain));
    }

    @Test
    void theDefaultBestMeetsTheRequirements() {
        Verdicts verdicts = sellingWithWaitAtMost(0.25).risk(new double[] {0.2, 0.5}, null, 0.05);
        assertThat(verdicts.best()).isBetween(0.85, 1.0);
        assertThat(verdicts.decisions()).extracting(Decision::simulate).containsExactly(false, true);

        assertThat(sellingWithWaitAtMost(-1).risk(POINTS, null, 0.05).decisions())
                .allMatch(Decision::simulate);
        assertThat(sellingWithWaitAtMost(-1).sigma(POINTS, null, 2).decisions()).allMatch(Decision::simulate);
    }

    private static Filter sellingWithWaitAtMost(double limit) {
        return new Filter(
                MODEL,
                Objective.of(MODEL.space(), "sales", Goal.MAXIMIZE),
                List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, limit, 0.95)));
    }

    private static List<Double> chances(Filter filter) {
        return filter.risk(POINTS, null, 0.05).decisions().stream()
                .map(Decision::chance)
                .toList();
    }

    /** Rows of x, sales and wait. */
    private static double[][] runs() {
        Random random = new Random(5);
        return IntStream.range(0, GRID.length * REPLICATIONS)
                .mapToDouble(run -> GRID[run / REPLICATIONS])
                .mapToObj(x ->
                        new double[] {x, 2 * x + 0.02 * random.nextGaussian(), x * x + 0.02 * random.nextGaussian()})
                .toArray(double[][]::new);
    }

    private static Metamodel train() {
        Dataset.Builder data =
                Dataset.builder(new Space(List.of(Input.real("x", 0, 1)), List.of(noisy("sales"), noisy("wait"))));
        for (double[] run : RUNS) {
            data.add(new double[] {run[0]}, new double[] {run[1], run[2]});
        }
        return Problems.train(data.build(), Method.AUTO);
    }

    private static Output noisy(String name) {
        return new Output(name, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN);
    }
}
