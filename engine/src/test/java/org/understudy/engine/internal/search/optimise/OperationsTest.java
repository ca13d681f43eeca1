package org.understudy.engine.internal.search.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/** The problems that analysts bring: resources under a budget, queues, yes/no results, penalties and shared seeds. */
class OperationsTest {
    /** One run, from its point and its own random numbers. */
    private interface Simulation {
        double[] run(double[] point, SplittableRandom random);
    }

    private final List<Suggestion> asked = new ArrayList<>();

    @Test
    void sharesABudgetOutAmongBottlenecks() {
        double[] work = {4, 10, 6, 8};
        List<Input> inputs = IntStream.range(0, 4)
                .mapToObj(i -> Input.integer("n" + i, 1, 9))
                .toList();
        SearchProblem problem = Trial.problem(inputs, Output.noisy("y"), Trial.atMost(14, everyInput(inputs)));

        Recommendation best = search(problem, 32, (x, random) -> new double[] {
            IntStream.range(0, 4).mapToDouble(i -> work[i] / x[i]).max().orElseThrow()
                    * (1 + 0.03 * Seeds.normal(random))
        });

        assertThat(best.inputs()).containsExactly(2.0, 5.0, 3.0, 4.0);
        assertThat(2.0).isBetween(best.lower(), best.upper());
    }

    @Test
    void keepsToAnEqualityAmongManyInputs() {
        List<Input> inputs = Problems.cube(20, Output.noisy("y")).inputs();
        SearchProblem problem = Trial.problem(inputs, Output.noisy("y"), new Constraint(everyInput(inputs), 4, 4));
        ToDoubleFunction<double[]> cost = x -> IntStream.range(0, 20)
                .mapToDouble(i -> (i < 4 ? 9 : 1) / (0.1 + x[i]))
                .sum();

        Recommendation best =
                search(problem, 60, (x, random) -> new double[] {cost.applyAsDouble(x) + Seeds.normal(random)});

        assertThat(asked)
                .allSatisfy(run -> assertThat(Arrays.stream(run.point()).sum()).isCloseTo(4, within(1e-9)));
        // Even shares cost 173, and the best ones 131.
        assertThat(cost.applyAsDouble(PointKey.of(best.inputs()).toArray())).isLessThan(145);
    }

    @Test
    void findsWhereAYesNoResultSucceedsThoughItFailsAlmostEverywhere() {
        ToDoubleFunction<double[]> success =
                x -> 0.9 * Math.exp(-25 * (Statistics.square(x[0] - 0.7) + Statistics.square(x[1] - 0.35)));

        Recommendation best = search(
                Trial.problem(Problems.cube(2, Output.noisy("y")).inputs(), Output.noisy("y")), 90, (x, random) ->
                        new double[] {random.nextDouble() < success.applyAsDouble(x) ? 0 : 1});

        assertThat(success.applyAsDouble(PointKey.of(best.inputs()).toArray())).isGreaterThan(0.65);
        assertThat(List.of(best.lower(), best.upper())).allMatch(end -> end >= 0 && end <= 1);
    }

    @Test
    void aPenaltyIsAvoidedAndHidesNothing() {
        Recommendation best = search(
                Trial.problem(Problems.cube(2, Output.noisy("y")).inputs(), Output.noisy("y")),
                36,
                (x, random) -> new double[] {
                    x[0] > 0.6
                            ? 1e9
                            : Statistics.square(x[0] - 0.3)
                                    + Statistics.square(x[1] - 0.7)
                                    + 0.005 * Seeds.normal(random)
                });

        assertThat(PointKey.of(best.inputs()).toArray()).containsExactly(new double[] {0.3, 0.7}, within(0.06));
        assertThat(best.upper()).isLessThan(0.03);
    }

    @Test
    void addsTheCostOfResourcesToThatOfWaitingAndGivesEveryOutput() {
        Space space =
                new Space(List.of(Input.real("rate", 1.05, 6)), List.of(Output.noisy("wait"), Output.noisy("busy")));
        SearchProblem problem = new SearchProblem(
                space, new Objective(Map.of("wait", 4.0, "rate", 1.0), Objective.Goal.MINIMIZE), List.of(), List.of());

        Recommendation best = search(problem, 30, (x, random) ->
                new double[] {Math.exp(0.2 * Seeds.normal(random) - 0.02) / (x[0] - 1), 1 / x[0]});

        double rate = best.inputs().get(0);
        assertThat(rate).isCloseTo(3, within(0.5));
        assertThat(4 / (rate - 1) + rate).isBetween(best.lower(), best.upper());
        assertThat(best.outputs().get("busy").predicted()).isCloseTo(1 / rate, within(0.01));
        assertThat(4 * best.outputs().get("wait").predicted() + rate).isCloseTo(best.predicted(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRequirementUnderSkewedNoiseIsMetOnTheEvidenceOfOwnRuns(boolean mostlyZero) {
        SearchProblem problem = new SearchProblem(
                Problems.cube(1, Output.noisy("loss")),
                new Objective(Map.of("x0", 1.0), Objective.Goal.MINIMIZE),
                List.of(),
                List.of(new Requirement("loss", Double.NEGATIVE_INFINITY, 0.2, 0.95)));
        DoubleUnaryOperator loss = stock -> Math.exp(-4 * stock);

        Recommendation best = search(problem, 100, (x, random) -> new double[] {
            random.nextExponential()
                    * (!mostlyZero ? loss.applyAsDouble(x[0]) : random.nextDouble() < loss.applyAsDouble(x[0]) ? 1 : 0)
        });

        assertThat(best.meetsRequirements()).isTrue();
        assertThat(loss.applyAsDouble(best.inputs().get(0))).isBetween(0.02, 0.2);
        assertThat(asked.stream()
                        .filter(run -> run.inputs().equals(best.inputs()))
                        .mapToInt(Suggestion::replications)
                        .sum())
                .isGreaterThanOrEqualTo(4);
    }

    @Test
    void saysSoWhenTheRunsShowNoSignal() {
        Recommendation best = search(
                Trial.problem(Problems.cube(2, Output.noisy("y")).inputs(), Output.noisy("y")), 40, (x, random) ->
                        new double[] {Seeds.normal(random)});

        assertThat(best.noSignal()).isTrue();
        assertThat(best.stop()).isFalse();
        assertThat(0.0).isBetween(best.lower(), best.upper());
    }

    @Test
    void commonSeedsAreReusedWhereTheyShareLuckButNeverAtOnePoint() {
        Space space = Problems.cube(2, Output.noisy("y"));
        SearchProblem problem = new SearchProblem(
                space, List.of(Objective.of(space, "y", Objective.Goal.MINIMIZE)), List.of(), List.of(), true);

        // A seed's luck is ten times what the inputs change near the optimum.
        Recommendation best = search(problem, 40, (x, random) -> new double[] {
            Statistics.square(x[0] - 0.3)
                    + Statistics.square(x[1] - 0.6)
                    + 0.5 * Seeds.normal(random)
                    + 1e-3 * Math.sin(1e4 * x[0])
        });

        assertThat(PointKey.of(best.inputs()).toArray()).containsExactly(new double[] {0.3, 0.6}, within(0.04));
        assertThat(0.0).isBetween(best.lower(), best.upper());
        assertThat(asked.stream()
                        .flatMap(run -> run.streams().stream())
                        .distinct()
                        .count())
                .isBetween(2L, 20L);
        assertThat(asked).map(run -> run.inputs() + " " + run.streams()).doesNotHaveDuplicates();
    }

    private static Map<String, Double> everyInput(List<Input> inputs) {
        return inputs.stream().collect(Collectors.toMap(Input::name, input -> 1.0));
    }

    private Recommendation search(SearchProblem problem, int budget, Simulation simulation) {
        Dataset.Builder data = Dataset.builder(problem.space());
        Supplier<SearchState> state = () -> new SearchState(data.build(), List.of(), List.of());
        double[] unknown = Statistics.tabulate(problem.space().outputs().size(), output -> Double.NaN);
        for (int runs = 0; runs < budget; ) {
            for (Suggestion next : Advisor.suggest(
                            problem, state.get(), new SearchSettings(Strategy.OPTIMIZE).withCount(2))
                    .suggestions()) {
                asked.add(next);
                for (int run = 0; run < next.replications(); run++) {
                    runs++;
                    long seed = SeedSequence.seed(
                            next.streams().isEmpty() ? runs : next.streams().get(run));
                    data.add(
                            new RunOrigin(runs, seed, null),
                            next.point(),
                            1,
                            simulation.run(next.point(), new SplittableRandom(seed)),
                            unknown);
                }
            }
        }
        return Advisor.best(problem, state.get());
    }
}
