package org.understudy.engine.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.Statistics;

class ScatterSearchTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double rosenbrock(double[] x) {
        return 100 * Statistics.square(x[1] - x[0] * x[0]) + Statistics.square(1 - x[0]);
    }

    @Test
    void nelderMeadFindsRosenbrocksMinimum() {
        EvaluationBudget budget = new EvaluationBudget(ScatterSearchTest::rosenbrock, 10_000, Progress.UNWATCHED);

        Solution found = NelderMead.improve(budget.evaluate(new double[] {-1.2, 1}), budget);

        assertThat(found.weights).containsExactly(new double[] {1, 1}, within(1e-8));
    }

    @Test
    void spendsExactlyItsBudgetAndReturnsTheBestThatItSaw() {
        for (int total : new int[] {1, 99, 101, 2777, 40_000}) {
            List<Double> seen = new ArrayList<>();

            Solution best = ScatterSearch.minimise(
                    x -> {
                        seen.add(rosenbrock(x));
                        return rosenbrock(x);
                    },
                    2,
                    new SearchPlan(total, 10, 100, 20, 2),
                    total,
                    Progress.UNWATCHED);

            assertThat(seen).hasSize(total);
            assertThat(best.error).isEqualTo(Collections.min(seen)).isEqualTo(rosenbrock(best.weights));
        }
    }

    @Test
    void combinesEachNewPairFourThreeOrTwoTimes() {
        List<Solution> set = IntStream.range(0, 10)
                .mapToObj(i -> new Solution(new double[] {i}, i))
                .toList();

        assertThat(Combinations.of(set, Set.of(), random)).hasSize(10 * 4 + 25 * 3 + 10 * 2);
        assertThat(Combinations.of(set, Set.copyOf(set.subList(1, 10)), random)).hasSize(4 * 4 + 5 * 3);
        assertThat(Combinations.of(set, Set.copyOf(set), random)).isEmpty();

        List<double[]> ofZeroAndOne = Combinations.of(set.subList(0, 2), Set.of(), random);
        assertThat(ofZeroAndOne.get(0)[0]).isBetween(0.0, 0.5);
        assertThat(ofZeroAndOne.get(1)[0]).isBetween(-0.5, 0.0);
        assertThat(ofZeroAndOne.get(2)[0]).isBetween(0.5, 1.0);
    }

    @Test
    void diversificationAvoidsThePartThatItHasUsed() {
        Diversification diversification = new Diversification(20_000, 2, random);
        double[] first = diversification.next();
        double[] second = diversification.next();

        double repeated = Statistics.mean(
                Statistics.tabulate(first.length, i -> Math.floor(first[i]) == Math.floor(second[i]) ? 1 : 0));

        assertThat(repeated).isCloseTo(0.5 / 3.5, within(0.01));
        assertThat(Statistics.min(second)).isBetween(-2.0, -1.99);
        assertThat(Statistics.max(second)).isBetween(1.99, 2.0);
    }

    @Test
    void regressionSolvesTheOutputLayerAndSkipsRedundantUnits() {
        double[] a = {0, 0, 1, 1};
        double[] b = {0, 1, 1, 2};
        double[] unexplained = {0.1, -0.1, -0.1, 0.1};
        OutputRegression regression =
                new OutputRegression(Statistics.tabulate(4, i -> 2 * a[i] - 3 * b[i] + 5 + unexplained[i]), 4);

        double error = regression.solve(new double[][] {a.clone(), a.clone(), b.clone(), {1, 1, 1, 1}});

        assertThat(error).isCloseTo(0.01, within(1e-12));
        assertThat(regression.weights()).containsExactly(new double[] {2, 0, -3, 0, 5}, within(1e-12));
    }

    @Test
    void activationsAreThePapers() {
        double[] sums = {-1e9, -39, -7, -0.3, 0, 1, 12, 1e9};
        double[] logistic = sums.clone();
        double[] tanh = sums.clone();

        Transfer.LOGISTIC.apply(logistic, sums.length);
        Transfer.TANH.apply(tanh, sums.length);

        for (int i = 0; i < sums.length; i++) {
            assertThat(logistic[i]).isCloseTo(1 / (1 + Math.exp(-sums[i])), within(1e-13));
            assertThat(tanh[i]).isCloseTo(Math.tanh(1.5 * sums[i]), within(1e-13));
        }
    }
}
