package org.understudy.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.model.Distributions;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.training.Method;

class RiskTest {
    /** The mean rises with x while the runs' deviation falls, so the best mean has the worst 95th percentile. */
    private static final Metamodel MODEL =
            Problems.train(Problems.noisy(40, 20, 1, x -> x[0], x -> 3 * Math.exp(-2 * x[0])), Method.POLYNOMIAL);

    private static final double[] ENDS = {0.1, 0.85};

    @Test
    void quantilesChancesAndIntervalsAgree() {
        double[] point = {0.5};
        Distributions runs = MODEL.distributions(point, "y");
        assertThat(runs.quantiles(0.95)[0])
                .isCloseTo(0.5 + 1.645 * 3 / Math.E, within(0.25))
                .isCloseTo(MODEL.intervals(point, IntervalKind.RUNS, 0.9, 1).upper()[0], within(1e-5));
        for (double share = 0.01; share < 1; share += 0.07) {
            assertThat(runs.chancesAbove(runs.quantiles(share)[0])[0]).isCloseTo(1 - share, within(1e-4));
        }
        assertThat(runs.assumption()).isNull();
        assertThat(runs.warnings(List.of(0.95, 0.9999), List.of(), List.of()))
                .singleElement()
                .asString()
                .contains("quantiles 0.9999");
    }

    @Test
    void theChanceOfAYesIsItsMean() {
        SplittableRandom random = new SplittableRandom(1);
        Distributions runs = Problems.train(
                        Problems.drawn(150, 1, random, x -> random.nextDouble() < x[0] ? 1 : 0), Method.POLYNOMIAL)
                .distributions(new double[] {0.3, 0.7}, "y");
        assertThat(runs.chancesAbove(0)).containsExactly(runs.means(), within(1e-4));
        assertThat(runs.chancesAbove(1)).containsOnly(0);
        assertThat(runs.quantiles(0.5)).containsExactly(0, 1);
    }

    @Test
    void aQuantileObjectiveIsJudgedByTheQuantile() {
        Filter filter = new Filter(MODEL, new Objective(Map.of("y", 1.0), Objective.Goal.MINIMIZE, 0.95));
        assertThat(filter.risk(ENDS, null, 0.05).decisions())
                .extracting(Decision::simulate)
                .containsExactly(false, true);
    }

    @Test
    void aShareRequirementMovesTheBestToWhereRunsKeepToIt() {
        Objective mean = Objective.of(MODEL.space(), "y", Objective.Goal.MINIMIZE);
        Requirement steady = new Requirement("y", Double.NEGATIVE_INFINITY, 2.3, 0.9, 0.95);
        assertThat(new Filter(MODEL, mean, List.of(steady))
                        .risk(ENDS, null, 0.05)
                        .best())
                .isBetween(0.4, 0.9);
    }
}
