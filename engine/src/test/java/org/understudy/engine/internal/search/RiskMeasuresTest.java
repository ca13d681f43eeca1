package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

class RiskMeasuresTest {

    private static final Space SPACE = new Space(List.of(Input.real("x", 0, 1)), List.of(Output.noisy("y")));
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final SplittableRandom random = new SplittableRandom(3);
    private Dataset.Builder data = Dataset.builder(SPACE);

    @Test
    void aHighQuantilePrefersTheSteadyDesignAndTheMeanTheRiskyOne() {
        simulate(x -> 20 + 2 * x + (4 - 3.5 * x) * random.nextGaussian());

        Recommendation byQuantile = best(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.95));

        assertThat(byQuantile.observed()).isNull();
        assertThat(byQuantile.inputs().get(0)).isGreaterThan(0.9);
        assertThat(byQuantile.predicted()).isCloseTo(22 + 1.645 * 0.5, within(0.5));
        assertThat(best(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE))
                        .inputs()
                        .get(0))
                .isLessThan(0.5);
    }

    @Test
    void aLowQuantileOfAProfitIsMaximised() {
        simulate(x -> -20 - 2 * x + (4 - 3.5 * x) * random.nextGaussian());

        assertThat(best(new Objective(Map.of("y", 1.0), Objective.Goal.MAXIMIZE, 0.05))
                        .predicted())
                .isCloseTo(-22 - 1.645 * 0.5, within(0.5));
    }

    @Test
    void aLongTailIsNotTakenForANormalOne() {
        double[] ratios = Statistics.tabulate(8, trial -> {
            data = Dataset.builder(SPACE);
            simulate(x -> (1 + 3 * x) * random.nextExponential());
            Recommendation best = best(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.99));
            return best.predicted() / best.outputs().get("y").predicted();
        });

        // A normal distribution would put it at 3.3 times the mean.
        assertThat(Statistics.mean(ratios)).isCloseTo(Math.log(100), within(0.6));
    }

    @Test
    void theCheapestDesignKeepsItsShareOfLongTailedRunsUnderALimit() {
        simulate(x -> 4 * Math.exp(-2 * x) * random.nextExponential());

        Recommendation best = cheapest(new Requirement("y", -NONE, 5, 0.95, 0.95));

        assertThat(best.meetsRequirements()).isTrue();
        assertThat(1 - Math.exp(-5 / (4 * Math.exp(-2 * best.inputs().get(0))))).isBetween(0.95, 0.995);
    }

    @Test
    void aShareOfCountsAtZeroIsCounted() {
        simulate(x -> random.nextDouble() < Math.exp(-6 * x) ? 1 + random.nextInt(3) : 0);

        Recommendation best = cheapest(new Requirement("y", 0, 0, 0.95, 0.9));

        assertThat(1 - Math.exp(-6 * best.inputs().get(0))).isBetween(0.9, 0.985);
    }

    @Test
    void aWindowCountsBothTails() {
        simulate(x -> (2 - 1.8 * x) * random.nextGaussian());

        double deviation = 2
                - 1.8
                        * cheapest(new Requirement("y", -1, 1, 0.95, 0.8))
                                .inputs()
                                .get(0);

        assertThat(2 * Normal.below(1 / deviation) - 1).isBetween(0.8, 0.97);
    }

    @Test
    void summariesAreTakenAsNormalAndTheAdviceSaysSo() {
        for (int step = 0; step <= 10; step++) {
            double x = step / 10.0;
            data.addSummary(
                    new double[] {x}, 200, new double[] {20 + 2 * x}, new double[] {Statistics.square(4 - 3.5 * x)});
        }

        Recommendation best = best(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.95));

        assertThat(best.predicted()).isCloseTo(22 + 1.645 * 0.5, within(0.1));
        assertThat(best.advice()).contains("taken as about normal");
    }

    @Test
    void summariesOfAYesOrNoGiveItsShare() {
        Space space = new Space(SPACE.inputs(), List.of(Output.noisy("y").withKind(OutputKind.YES_NO)));
        data = Dataset.builder(space);
        for (int step = 0; step <= 10; step++) {
            double share = 0.5 + 0.048 * step;
            data.addSummary(new double[] {step / 10.0}, 2000, new double[] {share}, new double[] {Double.NaN});
        }

        Recommendation best = Advisor.best(
                new SearchProblem(
                        space,
                        new Objective(Map.of("x", 1.0), Objective.Goal.MINIMIZE),
                        List.of(),
                        List.of(new Requirement("y", 1, NONE, 0.95, 0.9))),
                state());

        assertThat(best.inputs().get(0)).isEqualTo(0.9);
    }

    @Test
    void summariesWithoutVariancesAreRefusedWithTheReason() {
        for (int step = 0; step <= 10; step++) {
            data.addSummary(new double[] {step / 10.0}, 20, new double[] {step + 0.5}, new double[] {Double.NaN});
        }

        assertThatThrownBy(() -> best(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.95)))
                .hasMessageContaining("those without were left out");
    }

    @Test
    void twoSharedSeedsProveNoShare() {
        for (int run = 0; run < 80; run++) {
            double x = (run >> 1) / 39.0;
            data.add(
                    new RunOrigin(run + 1, run % 2L, null),
                    new double[] {x},
                    1,
                    new double[] {8 - 6 * x + 0.3 * (run % 2) + 0.01 * random.nextGaussian()},
                    new double[] {Double.NaN});
        }

        Recommendation best = cheapest(new Requirement("y", -NONE, 5, 0.95, 0.95));

        assertThat(best.meetsRequirements()).isFalse();
        assertThat(best.advice()).contains("too few seeds");
    }

    @Test
    void aQuantileHoldsWhenTheLogKeepsOnlyASampleOfTheRuns() {
        for (int run = 0; run < 21_000; run++) {
            data.add(new double[] {random.nextDouble()}, new double[] {-20 + random.nextGaussian()});
        }

        SearchProblem problem = new SearchProblem(
                SPACE, new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.95), List.of(), List.of());

        SearchContext restated =
                RiskMeasures.asMeans(new SearchContext(problem, state(), new SearchSettings(Strategy.OPTIMIZE)));

        assertThat(restated.state.data().overall(1).mean()).isCloseTo(-20 + 1.645, within(0.3));
    }

    @Test
    void noSeedIsSharedAndEachPointRunsTwice() {
        SearchProblem problem = new SearchProblem(
                SPACE,
                List.of(new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.9)),
                List.of(),
                List.of(),
                true);

        assertThat(Advisor.suggest(problem, state(), new SearchSettings(Strategy.OPTIMIZE).withCount(3))
                        .suggestions())
                .hasSize(3)
                .allMatch(next -> next.replications() == 2 && next.streams().isEmpty());
    }

    private void simulate(DoubleUnaryOperator run) {
        for (int i = 0; i < 21 * 30; i++) {
            double x = (i % 21) / 20.0;
            data.add(new double[] {x}, new double[] {run.applyAsDouble(x)});
        }
    }

    private Recommendation cheapest(Requirement requirement) {
        return best(new Objective(Map.of("x", 1.0), Objective.Goal.MINIMIZE), requirement);
    }

    private Recommendation best(Objective objective, Requirement... requirements) {
        return Advisor.best(new SearchProblem(SPACE, objective, List.of(), List.of(requirements)), state());
    }

    private SearchState state() {
        return new SearchState(data.build(), List.of(), List.of());
    }
}
