package org.understudy.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.training.Method;

class FilterTest {
    private static final Dataset DATA = Problems.noisy(50, 3, 2, Problems.WAVE, x -> 0.1);
    private static final Metamodel MODEL = Problems.train(DATA, Method.AUTO);
    private static final double[] POINTS = Problems.points(1000, 2, 31);

    @ParameterizedTest
    @CsvSource({"MINIMIZE, -0.2", "MAXIMIZE, 1.4"})
    void riskKeepsBetterPointsAndDiscardsMostOthers(Objective.Goal goal, double best) {
        Objective objective = Objective.of(MODEL.space(), "y", goal);
        List<Decision> decisions =
                new Filter(MODEL, objective).risk(POINTS, best, 0.05).decisions();
        Map<Boolean, Double> kept = IntStream.range(0, decisions.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> objective.sign() * (Problems.WAVE.applyAsDouble(Problems.point(POINTS, i, 2)) - best) < 0,
                        Collectors.averagingDouble(i -> decisions.get(i).simulate() ? 1 : 0)));
        assertThat(kept.get(true)).isGreaterThan(0.95);
        assertThat(kept.get(false)).isLessThan(0.1);
    }

    @ParameterizedTest
    @EnumSource(Objective.Goal.class)
    void sigmaCutsAtAMultipleOfTheRunsDeviationFromTheBestMean(Objective.Goal goal) {
        Objective objective = Objective.of(MODEL.space(), "y", goal);
        int sign = objective.sign();
        double best = sign
                * Statistics.min(Statistics.tabulate(
                        DATA.points(), i -> sign * DATA.tally(i, 0).mean()));
        Verdicts verdicts = new Filter(MODEL, objective).sigma(POINTS, null, 1.5);

        assertThat(verdicts.threshold())
                .isCloseTo(best + sign * 1.5 * DATA.overall(0).deviation(), within(1e-12));
        assertThat(verdicts.decisions())
                .allMatch(decision ->
                        decision.simulate() == (sign * decision.predicted() <= sign * verdicts.threshold()));
        assertThat(verdicts.decisions()).extracting(Decision::simulate).contains(true, false);
    }

    @Test
    void aLuckyRunDoesNotBecomeTheValueToBeat() {
        Metamodel model = Problems.train(Problems.noisy(100, 1, 1, x -> x[0], x -> 0.4), Method.AUTO);
        Filter filter = new Filter(model, Objective.of(model.space(), "y", Objective.Goal.MINIMIZE));
        assertThat(filter.sigma(new double[] {0}, null, 2).best()).isLessThan(-0.4);
        assertThat(filter.risk(new double[] {0}, null, 0.05).decisions().get(0).simulate())
                .isTrue();
    }
}
