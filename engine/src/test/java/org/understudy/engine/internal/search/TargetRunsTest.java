package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Space;

class TargetRunsTest {
    private static final Space SPACE =
            new Space(List.of(Input.real("a", 0, 1), Input.real("b", 0, 1)), List.of(Output.exact("y")));
    private static final Target RING = new Target("y", 0.29, 0.31);

    private static double radius(double[] x) {
        return Math.hypot(x[0] - 0.5, x[1] - 0.5);
    }

    private static Dataset lattice(Space space, ToDoubleFunction<double[]> simulation) {
        Dataset.Builder data = Dataset.builder(space);
        for (int i = 0; i < 36; i++) {
            double[] point = {i % 6 / 5.0, Math.floorDiv(i, 6) / 5.0};
            data.add(point, new double[] {simulation.applyAsDouble(point)});
        }
        return data.build();
    }

    private static Advice advise(
            Dataset data, List<double[]> failed, List<double[]> pending, int count, Target... targets) {
        return Advisor.suggest(
                new SearchProblem(data.space(), List.of(), List.of(), List.of(), false),
                new SearchState(data, failed, pending),
                new SearchSettings(Strategy.TARGET)
                        .withTargets(List.of(targets))
                        .withCount(count));
    }

    private static List<double[]> points(Advice advice) {
        return advice.suggestions().stream().map(Suggestion::point).toList();
    }

    @Test
    void runsGoAllAroundTheContourAndAvoidPendingOnes() {
        Dataset data = lattice(SPACE, TargetRunsTest::radius);
        List<double[]> first = points(advise(data, List.of(), List.of(), 6, RING));
        List<double[]> second = points(advise(data, List.of(), first, 2, RING));

        assertThat(first).hasSize(6).allMatch(x -> Math.abs(radius(x) - 0.3) < 0.1);
        assertThat(first.stream().map(x -> List.of(x[0] < 0.5, x[1] < 0.5)).distinct())
                .hasSizeGreaterThanOrEqualTo(3);
        assertThat(second)
                .hasSize(2)
                .allMatch(x -> first.stream().allMatch(other -> Math.hypot(x[0] - other[0], x[1] - other[1]) > 0.04));
    }

    @Test
    void keepsAwayFromFailedRuns() {
        List<double[]> failed = IntStream.range(0, 400)
                .mapToObj(i -> new double[] {i % 20 / 38.0, Math.floorDiv(i, 20) / 19.0})
                .toList();

        assertThat(points(advise(lattice(SPACE, TargetRunsTest::radius), failed, List.of(), 4, RING)))
                .hasSize(4)
                .allMatch(x -> x[0] > 0.5);
    }

    @Test
    void saysWhenTheTargetsSeemOutOfReach() {
        Advice advice = advise(lattice(SPACE, x -> x[0] + x[1]), List.of(), List.of(), 1, new Target("y", 5, 6));

        assertThat(advice.suggestions().get(0).reason()).contains("out of reach");
    }

    @Test
    void seeksARateOfZeroWhereRatesAreLowest() {
        SplittableRandom random = new SplittableRandom(1);
        Space space = new Space(SPACE.inputs(), List.of(Output.noisy("y").withKind(OutputKind.YES_NO)));
        Dataset data = lattice(space, x -> random.nextDouble() < 2 * x[0] - 0.5 ? 1 : 0);

        assertThat(points(advise(data, List.of(), List.of(), 3, new Target("y", 0, 0))))
                .hasSize(3)
                .allMatch(x -> x[0] < 0.5);
    }

    @Test
    void fillsTheSpaceWhileNothingShowsADirectionAndNeedsTargets() {
        for (Dataset data : List.of(Dataset.builder(SPACE).build(), lattice(SPACE, x -> 1))) {
            assertThat(advise(data, List.of(), List.of(), 3, RING).suggestions())
                    .hasSize(3)
                    .allMatch(run -> run.reason().contains("fills a gap"));
            assertThatThrownBy(() -> advise(data, List.of(), List.of(), 1)).isInstanceOf(InvalidSearchException.class);
        }
    }
}
