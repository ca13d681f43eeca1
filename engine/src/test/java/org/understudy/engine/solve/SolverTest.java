package org.understudy.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

class SolverTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Space PLANE = new Space(
            List.of(Input.real("a", 0, 1), Input.real("b", 0, 1)),
            List.of(Output.noisy("sum"), Output.noisy("gap"), Output.noisy("unseen")));
    private static final Metamodel NOISY =
            train(PLANE, 40, 0.02, x -> new double[] {x[0] + x[1], x[0] - x[1], Double.NaN});

    private static Metamodel train(Space space, int points, double noise, UnaryOperator<double[]> simulation) {
        SplittableRandom random = new SplittableRandom(1);
        Domain domain = Domain.of(problem(space), List.of());
        Dataset.Builder data = Dataset.builder(space);
        for (int i = 0; i < points; i++) {
            double[] point = domain.sample(random);
            data.add(
                    point,
                    Arrays.stream(simulation.apply(point))
                            .map(mean -> mean + noise * Seeds.normal(random))
                            .toArray());
        }
        return Trainer.train(data.build(), new TrainingSettings(Method.AUTO, 1), null, Watch.NONE);
    }

    private static SearchProblem problem(Space space, Constraint... constraints) {
        return new SearchProblem(space, List.of(), List.of(constraints), List.of(), false);
    }

    private static SearchSettings aiming(Target... targets) {
        return new SearchSettings(Strategy.TARGET).withTargets(List.of(targets)).withCount(20);
    }

    private static Solution solve(Metamodel model, SearchSettings settings, Constraint... constraints) {
        return Solver.solve(model, problem(model.space(), constraints), settings);
    }

    @Test
    void spreadsLikelyDesignsAlongTheSolutionsAndRepeatsItself() {
        SearchSettings settings = aiming(new Target("sum", 0.95, 1.05));
        Solution solution = solve(NOISY, settings);

        assertThat(solution.designs()).hasSize(20).allSatisfy(design -> {
            assertThat(design.point()[0] + design.point()[1]).isBetween(0.95, 1.05);
            assertThat(design.chance()).isBetween(0.8, 1.0);
        });
        assertThat(solution.designs().stream().map(design -> (int) (4 * design.point()[0])))
                .contains(0, 1, 2, 3);
        assertThat(solve(NOISY, settings)).isEqualTo(solution);
    }

    @Test
    void measuredValuesPinTheInputsDown() {
        Solution solution = solve(NOISY, aiming(new Target("sum", 1, 1), new Target("gap", 0.4, 0.4)));

        assertThat(solution.found()).isTrue();
        assertThat(solution.advice()).contains("error is large");
        assertThat(solution.plausible().get(0).min()).isBetween(0.63, 0.7);
        assertThat(solution.plausible().get(0).max()).isBetween(0.7, 0.77);
        assertThat(solution.plausible().get(1).min()).isBetween(0.23, 0.3);
        assertThat(solution.plausible().get(1).max()).isBetween(0.3, 0.37);
    }

    @Test
    void tellsRuledOutFromNotKnownYet() {
        for (double least : new double[] {3, Double.MAX_VALUE}) {
            Solution beyond = solve(NOISY, aiming(new Target("sum", least, INF)));
            assertThat(beyond.found()).isFalse();
            assertThat(beyond.plausible()).isEmpty();
            assertThat(beyond.advice()).contains("ruled out");
            assertThat(beyond.designs().get(0).point()).containsExactly(new double[] {1, 1}, within(0.02));
        }

        double most = NOISY.predict(new double[] {1, 1})[0];
        Solution near = solve(NOISY, aiming(new Target("sum", most + 0.003, INF)));
        assertThat(near.found()).isFalse();
        assertThat(near.advice()).contains("cannot tell yet");
        assertThat(near.plausible()).hasSize(2).allMatch(range -> range.min() > 0.8 && range.max() == 1);
    }

    @Test
    void passesOnAVerdictAndRefusesAnOutputWithoutData() {
        Metamodel poor = train(PLANE, 3, 0.1, x -> new double[] {x[0], Double.NaN, Double.NaN});

        assertThat(solve(poor, aiming(new Target("sum", 500, INF))).advice())
                .contains("cannot tell yet", "The verdict on \"sum\" is unreliable")
                .doesNotContain("ruled out");
        assertThatThrownBy(() -> solve(NOISY, aiming(new Target("unseen", 0, 1))))
                .isInstanceOf(NoEvidenceException.class)
                .hasMessageContaining("unseen");
    }

    @Test
    void findsAThinSetAmongManyInputsOnTheirGridsAndWithinAnEquality() {
        List<Input> inputs = new ArrayList<>(List.of(
                Input.integer("n", 0, 6),
                Input.real("step", 0, 1).withStep(0.25),
                Input.real("log", 0.01, 1).withLogScale()));
        IntStream.range(3, 12).forEach(i -> inputs.add(Input.real("x" + i, 0, 1)));
        Space space = new Space(inputs, List.of(Output.exact("p"), Output.exact("q"), Output.exact("r")));
        Metamodel model = train(space, 40, 0, x -> new double[] {
            x[0] / 6 + x[3] + x[4] * x[4] + x[5], x[1] + x[3] - x[6] + x[7], Math.log10(x[2]) + x[8] + x[9] - x[4]
        });
        List<Target> targets =
                List.of(new Target("p", 2.9, 2.901), new Target("q", 0.1, 0.101), new Target("r", 0.5, 0.501));

        Solution solution = solve(
                model,
                aiming().withTargets(targets).withNarrowings(List.of(new Narrowing("x11", 0.5, 0.5, List.of()))),
                new Constraint(Map.of("x3", 1.0, "x7", 1.0, "x10", 1.0), 1.2, 1.2));

        assertThat(solution.designs()).hasSize(20).allSatisfy(design -> {
            double[] x = design.point();
            double[] predicted = model.predict(x);
            for (int i = 0; i < predicted.length; i++) {
                assertThat(predicted[i])
                        .isBetween(targets.get(i).min(), targets.get(i).max());
            }
            assertThat(new double[] {x[0] % 1, x[1] % 0.25, x[11] - 0.5}).containsOnly(0);
            assertThat(x[3] + x[7] + x[10]).isCloseTo(1.2, within(1e-9));
        });
        // To reach r, the logarithm must be at least -1.5.
        assertThat(solution.plausible().get(2).min()).isBetween(0.01, Math.pow(10, -1.5));
    }

    @Test
    void listsEverySolutionOfASmallSpace() {
        Space space = new Space(
                List.of(Input.integer("n", 1, 8), Input.categorical("rule", List.of("a", "b", "c"))),
                List.of(Output.exact("y")));
        Metamodel model = train(space, 100, 0, x -> new double[] {x[0] + (x[1] == 2 ? 20 : x[1])});

        Solution solution = solve(model, aiming(new Target("y", 3.5, 4.5)));

        assertThat(solution.designs())
                .extracting(Solution.Design::inputs)
                .containsExactlyInAnyOrder(List.of(4.0, 0.0), List.of(3.0, 1.0));
        assertThat(solution.advice()).contains("No other allowed design");
        assertThat(solution.plausible())
                .containsExactly(new Narrowing("n", 3, 4, List.of()), new Narrowing("rule", 0, 1, List.of(0, 1)));
    }

    @Test
    void outputsOfTheSameRunsErrTogether() {
        Dataset.Builder data = Dataset.builder(PLANE);
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 30; i++) {
            double[] point = random.doubles(2).toArray();
            double y = point[0] + 0.1 * Seeds.normal(random);
            data.add(point, new double[] {y, 3 * y, Double.NaN});
        }
        Metamodel model = Trainer.train(data.build(), new TrainingSettings(Method.AUTO, 1), null, Watch.NONE);
        double[] at = model.predict(new double[] {0.5, 0.5});

        Solution solution = solve(
                model,
                aiming(new Target("sum", at[0], INF), new Target("gap", at[1], INF))
                        .withNarrowings(List.of(
                                new Narrowing("a", 0.5, 0.5, List.of()), new Narrowing("b", 0.5, 0.5, List.of()))));

        // Independent errors would give a quarter.
        assertThat(solution.designs())
                .singleElement()
                .satisfies(design -> assertThat(design.chance()).isCloseTo(0.5, within(0.03)));
    }
}
