package org.understudy.engine.internal.search.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

class LocalSearchTest {
    private static final SearchSettings LOCAL = new SearchSettings(Strategy.LOCAL_SEARCH);
    private static final List<Input> SQUARE = List.of(Input.real("a", 0, 1), Input.real("b", 0, 1));

    @Test
    void climbsAnObjectiveOfInputsAndOutputsWithinItsRequirements() {
        // 10 y + 2 a peaks at (0.7, 0.6), but z = b may not pass 0.4.
        Space space = new Space(SQUARE, List.of(Output.exact("y"), Output.exact("z")));
        Objective objective = new Objective(Map.of("y", 10.0, "a", 2.0), Objective.Goal.MAXIMIZE);
        Trial trial = new Trial(
                new SearchProblem(
                        space, objective, List.of(), List.of(new Requirement("z", Double.NEGATIVE_INFINITY, 0.4, 0.9))),
                x -> new double[] {-Statistics.square(x[0] - 0.6) - Statistics.square(x[1] - 0.6), x[1]});
        IntStream.range(0, 25).forEach(run -> trial.run(LOCAL));
        assertThat(trial.ask(LOCAL.withNeighbours(2000)).suggestions().get(0).point())
                .containsExactly(new double[] {0.7, 0.4}, within(0.04));
    }

    @Test
    void neighboursAreGaussianAndRedrawnAtABound() {
        Trial trial = Trial.of(Trial.problem(SQUARE), x -> 0);
        trial.simulate(1, 0.5, 0);
        List<List<Double>> points =
                Trial.inputs(trial.ask(LOCAL.withDeviation(0.05).withCount(1000)));
        assertThat(Math.sqrt(Statistics.variance(
                        points.stream().mapToDouble(point -> point.get(0)).toArray())))
                .isCloseTo(0.05, within(0.004));
        assertThat(Statistics.mean(
                        points.stream().mapToDouble(point -> point.get(1)).toArray()))
                .isCloseTo(0.05 * Math.sqrt(2 / Math.PI), within(0.004));
    }

    @Test
    void theProbabilisticChoiceTakesTheBestHalfTheTime() {
        Trial trial = Trial.of(Trial.problem(SQUARE), x -> x[0] + x[1]);
        trial.run(new SearchSettings(Strategy.RANDOM).withCount(6));
        assertThat(LongStream.range(0, 60)
                        .mapToObj(LOCAL::withSeed)
                        .filter(settings -> trial.ask(settings).equals(trial.ask(settings.withProbabilistic(true))))
                        .count())
                .isBetween(18L, 42L);
    }
}
