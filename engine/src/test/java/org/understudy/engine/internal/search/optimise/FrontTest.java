package org.understudy.engine.internal.search.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.Front;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

class FrontTest {

    private static final SearchSettings FOUR = new SearchSettings(Strategy.OPTIMIZE).withCount(4);
    private static final List<Input> SQUARE = List.of(Input.real("x", 0, 1), Input.real("y", 0, 1));

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void findsAndSpreadsTheFrontBetweenTwoBowls() {
        // The front is the line y = 0.3 from x = 0.2 to 0.8. The second objective is to be maximised.
        Trial trial = new Trial(
                        problem(
                                List.of(Output.exact("a"), Output.exact("b")),
                                List.of(least("a"), new Objective(Map.of("b", 1.0), Objective.Goal.MAXIMIZE)),
                                List.of()),
                        point -> new double[] {bowl(point, 0.2, 0.3), -bowl(point, 0.8, 0.3)})
                .until(28, FOUR);

        List<Front.Design> designs = front(trial, 12).designs();

        double[] along =
                designs.stream().mapToDouble(design -> design.inputs().get(0)).toArray();
        assertThat(designs)
                .hasSize(12)
                .allMatch(design -> Math.abs(design.inputs().get(1) - 0.3) < 0.04);
        assertThat(along).isSorted();
        assertThat(along[0]).isCloseTo(0.2, within(0.06));
        assertThat(along[11]).isCloseTo(0.8, within(0.06));
        assertThat(IntStream.range(1, 12).mapToDouble(i -> along[i] - along[i - 1]))
                .allMatch(gap -> gap < 0.12);
        Recommendation balanced = Advisor.best(trial.problem, trial.state());
        assertThat(balanced.inputs().get(0)).isCloseTo(0.5, within(0.05));
        assertThat(balanced.objectives().get(1).predicted()).isCloseTo(-0.09, within(0.03));
    }

    @Test
    void theFrontOfThreeBowlsIsTheTriangleBetweenThem() {
        Trial trial = new Trial(
                        problem(
                                List.of(Output.exact("a"), Output.exact("b"), Output.exact("c")),
                                List.of(least("a"), least("b"), least("c")),
                                List.of()),
                        point -> new double[] {bowl(point, 0.2, 0.2), bowl(point, 0.8, 0.2), bowl(point, 0.2, 0.8)})
                .until(24, FOUR);

        assertThat(front(trial, 20).designs())
                .hasSize(20)
                .map(Front.Design::inputs)
                .allMatch(at -> at.get(0) > 0.15 && at.get(1) > 0.15 && at.get(0) + at.get(1) < 1.07);
    }

    @Test
    void luckyRunsDoNotFlatterTheFront() {
        ToDoubleFunction<double[]> wait = point -> 3 - 2 * point[0] + 4 * Statistics.square(point[1] - 0.5);
        Trial trial = Trial.of(
                        problem(List.of(Output.noisy("wait")), List.of(least("x"), least("wait")), List.of()),
                        point -> wait.applyAsDouble(point) + 0.3 * random.nextGaussian())
                .until(60, FOUR);

        List<Front.Design> designs = front(trial, 20).designs();

        // The runs that dominate all others are too low by well over one deviation of the noise.
        double bias = designs.stream()
                .mapToDouble(design -> design.objectives().get(1).predicted()
                        - wait.applyAsDouble(PointKey.of(design.inputs()).toArray()))
                .average()
                .orElseThrow();
        assertThat(bias).isCloseTo(0, within(0.15));
        assertThat(designs)
                .hasSizeGreaterThan(10)
                .allMatch(design -> design.objectives().get(0).lower()
                        == design.objectives().get(0).upper());
    }

    @Test
    void keepsToConstraintsAndRequirements() {
        SearchProblem problem = new SearchProblem(
                new Space(SQUARE, List.of(Output.noisy("wait"))),
                List.of(least("x"), least("wait")),
                List.of(Trial.atMost(1.2, Map.of("x", 1.0, "y", 1.0))),
                List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, 2, 0.95)),
                false);
        Trial trial = Trial.of(problem, point -> 3 - 2 * point[0] - point[1] / 2 + 0.05 * random.nextGaussian())
                .until(40, FOUR);

        List<Front.Design> designs = front(trial, 20).designs();

        assertThat(designs)
                .hasSizeGreaterThan(3)
                .anyMatch(Front.Design::meetsRequirements)
                .allMatch(design -> design.runs() > 0);
        assertThat(designs)
                .map(Front.Design::inputs)
                .allMatch(at -> at.get(0) + at.get(1) <= 1.2 + 1e-9 && 3 - 2 * at.get(0) - at.get(1) / 2 < 2.01);
    }

    @Test
    void saysSoWhenNoDesignMeetsTheRequirements() {
        Trial trial = Trial.of(
                        problem(
                                List.of(Output.exact("wait")),
                                List.of(least("x"), least("wait")),
                                List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, -5, 0.95))),
                        point -> 3 - point[0] - point[1])
                .until(12, FOUR);

        Front front = front(trial, 20);

        assertThat(front.designs()).singleElement().matches(design -> !design.meetsRequirements());
        assertThat(front.advice()).contains("no design is known to meet");
        assertThat(front.stop()).isFalse();
    }

    @Test
    void workersWhoAskInTurnGetDifferentPartsOfTheFront() {
        Trial trial = Trial.of(
                        problem(List.of(Output.exact("wait")), List.of(least("x"), least("wait")), List.of()),
                        point -> bowl(point, 1, 0.5))
                .until(12, FOUR);

        double[] along = IntStream.range(0, 4)
                .mapToDouble(worker -> trial.reserve(FOUR.withCount(1))
                        .suggestions()
                        .get(0)
                        .inputs()
                        .get(0))
                .sorted()
                .toArray();

        assertThat(IntStream.range(1, 4).mapToDouble(i -> along[i] - along[i - 1]))
                .allMatch(gap -> gap > 0.03);
    }

    @Test
    void answersFromTwoRunsAndFromObjectivesThatAgree() {
        Trial trial = new Trial(
                problem(List.of(Output.exact("a"), Output.exact("b")), List.of(least("a"), least("b")), List.of()),
                point -> new double[] {bowl(point, 0.3, 0.6), 7});
        assertThatThrownBy(() -> front(trial, 5)).isInstanceOf(NoEvidenceException.class);

        trial.run(FOUR.withCount(2));
        assertThat(front(trial, 5).advice()).contains("too few points for a model");

        trial.until(22, FOUR);
        assertThat(Advisor.best(trial.problem, trial.state()).predicted()).isLessThan(0.005);
    }

    private static SearchProblem problem(
            List<Output> outputs, List<Objective> objectives, List<Requirement> requirements) {
        return new SearchProblem(new Space(SQUARE, outputs), objectives, List.of(), requirements, false);
    }

    private static Objective least(String name) {
        return new Objective(Map.of(name, 1.0), Objective.Goal.MINIMIZE);
    }

    private static Front front(Trial trial, int count) {
        return Advisor.front(trial.problem, trial.state(), List.of(), count);
    }

    private static double bowl(double[] point, double x, double y) {
        return Statistics.square(point[0] - x) + Statistics.square(point[1] - y);
    }
}
