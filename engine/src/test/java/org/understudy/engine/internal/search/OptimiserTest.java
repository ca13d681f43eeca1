package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

class OptimiserTest {
    private static final Space SQUARE = Problems.cube(2, Output.noisy("y"), Output.noisy("wait"));
    private static final Objective LEAST_Y = Objective.of(SQUARE, "y", Objective.Goal.MINIMIZE);

    private final List<double[][]> runs = new ArrayList<>();
    private final List<double[]> failed = new ArrayList<>();

    @Test
    void findsTheOptimumOfAnExactFunctionWithoutBeingToldThatItIsExact() {
        Recommendation best = search(problem(LEAST_Y), 26, 1, x ->
                new double[] {Math.cosh(4 * (x[0] - 0.3)) + Statistics.square(x[1] - 2 * x[0]), 0});
        assertThat(PointKey.of(best.inputs()).toArray()).containsExactly(new double[] {0.3, 0.6}, within(0.01));
        assertThat(best.predicted()).isCloseTo(1, within(1e-3));
        assertThat(best.expectedImprovement()).isLessThan(0.01);
    }

    @Test
    void warnsThatAPlateauMayHideABottleneck() {
        // Another station sets the pace from 0.5 on, and no run has tried the corner that could relieve it.
        SplittableRandom random = new SplittableRandom(1);
        while (runs.size() < 30) {
            double[] x = {random.nextDouble(), random.nextDouble()};
            if (Math.min(x[0], x[1]) < 0.5) {
                runs.add(new double[][] {x, {Math.max(1.5 - x[0], 1) + 0.01 * Seeds.normal(random), 0}});
            }
        }
        Recommendation best = Advisor.best(problem(LEAST_Y), state(SQUARE));

        assertThat(best.expectedImprovement()).isLessThan(0.03);
        assertThat(best.cautiousImprovement()).isGreaterThan(0.1);
        assertThat(best.stop()).isFalse();
        assertThat(best.advice()).startsWith("Go on");
    }

    @Test
    void maximisesThroughNoiseInBatchesAndSeesThroughALuckyRun() {
        SplittableRandom random = new SplittableRandom(1);
        Recommendation best = search(problem(Objective.of(SQUARE, "y", Objective.Goal.MAXIMIZE)), 48, 4, x ->
                new double[] {-5 * bowl(x) + 0.2 * Seeds.normal(random), 0});
        double truth = -5 * bowl(PointKey.of(best.inputs()).toArray());
        assertThat(truth).isGreaterThan(-0.05).isBetween(best.lower(), best.upper());
        assertThat(best.observed().mean()).isGreaterThan(best.predicted());
        assertThat(state(SQUARE).data().points())
                .as("some points were replicated")
                .isLessThan(runs.size());
    }

    @Test
    void keepsToARequirement() {
        SearchProblem problem = new SearchProblem(
                SQUARE, LEAST_Y, List.of(), List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, 0.8, 0.95)));
        SplittableRandom random = new SplittableRandom(2);
        Recommendation best =
                search(problem, 36, 2, x -> new double[] {bowl(x), x[0] + x[1] + 0.01 * Seeds.normal(random)});
        assertThat(best.meetsRequirements()).isTrue();
        assertThat(best.chances().get(0)).isGreaterThanOrEqualTo(0.95);
        assertThat(best.inputs().get(0) + best.inputs().get(1)).isBetween(0.76, 0.8);
        assertThat(bowl(PointKey.of(best.inputs()).toArray())).isLessThan(0.1);
    }

    @Test
    void findsTheCheapestInputsThatMeetARequirement() {
        SearchProblem problem = new SearchProblem(
                SQUARE,
                new Objective(Map.of("x0", 1.0, "x1", 4.0), Objective.Goal.MINIMIZE),
                List.of(),
                List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, 4, 0.95)));
        Recommendation best = search(problem, 30, 2, x -> new double[] {0, 1 / (0.1 + x[0]) + 1 / (0.1 + x[1])});
        assertThat(best.meetsRequirements()).isTrue();
        assertThat(best.predicted()).isBetween(1.745, 1.8);
    }

    @Test
    void saysSoWhenNothingMeetsARequirement() {
        SearchProblem problem = new SearchProblem(
                SQUARE, LEAST_Y, List.of(), List.of(new Requirement("wait", 5, Double.POSITIVE_INFINITY, 0.95)));
        Recommendation best = search(problem, 12, 2, x -> new double[] {bowl(x), x[0] + x[1]});
        assertThat(best.meetsRequirements()).isFalse();
        assertThat(best.inputs().get(0) + best.inputs().get(1)).isGreaterThan(1.7);
    }

    @Test
    void weighsInputsAndOutputs() {
        Objective objective = new Objective(Map.of("x0", 1.0, "y", 10.0, "wait", 1.0), Objective.Goal.MINIMIZE);
        Recommendation best = search(problem(objective), 22, 2, x -> new double[] {bowl(x), -2 * x[1]});
        assertThat(PointKey.of(best.inputs()).toArray()).containsExactly(new double[] {0.45, 0.8}, within(0.01));
        assertThat(best.predicted()).isCloseTo(0.45 + 0.125 - 1.6, within(0.005));
    }

    @Test
    void avoidsARegionWhereRunsFailEvenThoughItLooksBest() {
        Recommendation best =
                search(problem(LEAST_Y), 30, 1, x -> x[0] > 0.6 ? null : new double[] {bowl(x) - x[0], 0});
        assertThat(best.inputs().get(0)).isBetween(0.5, 0.62);
        assertThat(failed.size()).isLessThan(11);
    }

    @Test
    void choosesACategoryAndAnInteger() {
        Space space = new Space(
                List.of(Input.categorical("rule", List.of("a", "b", "c")), Input.integer("n", 0, 40)),
                List.of(Output.exact("y")));
        Recommendation best = search(
                new SearchProblem(space, Objective.of(space, "y", Objective.Goal.MINIMIZE), List.of(), List.of()),
                24,
                1,
                x -> new double[] {Statistics.square(x[1] - 10 - 7 * x[0]) + (x[0] == 1 ? 0 : 20)});
        assertThat(best.inputs()).containsExactly(1.0, 17.0);
    }

    @Test
    void nothingIsLeftToGainInAnExactSpaceThatIsUsedUp() {
        Space space = new Space(
                List.of(Input.integer("n", 1, 3), Input.categorical("rule", List.of("a", "b"))),
                List.of(Output.exact("y")));
        Recommendation best = search(
                new SearchProblem(space, Objective.of(space, "y", Objective.Goal.MAXIMIZE), List.of(), List.of()),
                6,
                6,
                x -> new double[] {x[0] * (1 + x[1])});
        assertThat(best.predicted()).isEqualTo(6);
        assertThat(best.expectedImprovement()).isLessThan(1e-3);
    }

    @Test
    void withOneRunItOffersThatAndWithNoneItSaysWhy() {
        assertThatThrownBy(() -> Advisor.best(problem(LEAST_Y), state(SQUARE))).isInstanceOf(NoEvidenceException.class);
        assertThat(search(problem(LEAST_Y), 1, 1, x -> new double[] {3, 0}).advice())
                .contains("too few points");
    }

    private static double bowl(double[] x) {
        return Statistics.square(x[0] - 0.5) + Statistics.square(x[1] - 0.7);
    }

    private static SearchProblem problem(Objective objective) {
        return new SearchProblem(SQUARE, objective, List.of(), List.of());
    }

    /** The simulator returns null for a failed run. */
    private Recommendation search(SearchProblem problem, int budget, int batch, UnaryOperator<double[]> simulator) {
        while (runs.size() + failed.size() < budget) {
            for (Suggestion suggestion : Advisor.suggest(
                            problem, state(problem.space()), new SearchSettings(Strategy.OPTIMIZE).withCount(batch))
                    .suggestions()) {
                for (int run = 0; run < suggestion.replications(); run++) {
                    double[] outputs = simulator.apply(suggestion.point());
                    if (outputs == null) {
                        failed.add(suggestion.point());
                    } else {
                        runs.add(new double[][] {suggestion.point(), outputs});
                    }
                }
            }
        }
        return Advisor.best(problem, state(problem.space()));
    }

    private SearchState state(Space space) {
        Dataset.Builder builder = Dataset.builder(space);
        runs.forEach(run -> builder.add(run[0], run[1]));
        return new SearchState(builder.build(), failed, List.of());
    }
}
