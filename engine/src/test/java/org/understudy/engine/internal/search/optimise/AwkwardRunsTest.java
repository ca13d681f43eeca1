package org.understudy.engine.internal.search.optimise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/** Runs with missing outputs, missing seeds or huge values, and very many runs or outputs. */
class AwkwardRunsTest {
    private static final Space SPACE =
            new Space(List.of(Input.real("x", 0, 20)), List.of(Output.noisy("y"), Output.noisy("z")));

    private final Dataset.Builder data = Dataset.builder(SPACE);

    @Test
    void aRequirementOnAnOutputThatNoRunGaveIsNotMet() {
        for (int x = 0; x <= 20; x += 2) {
            data.add(new double[] {x}, new double[] {x * x, Double.NaN});
        }

        Recommendation best = best(Map.of("y", 1.0), new Requirement("z", 0, 1, 0.5));

        assertThat(best.meetsRequirements()).isFalse();
        assertThat(best.stop()).isFalse();
    }

    @Test
    void goesOnWhenOnlyAPenalisedRunGaveTheWholeObjective() {
        for (int x = 0; x < 20; x++) {
            double value = 1 + x / 7.0;
            data.add(
                    new double[] {x}, x % 2 == 0 ? new double[] {value, Double.NaN} : new double[] {Double.NaN, value});
        }
        data.add(new double[] {20}, new double[] {1e9, 1e9});

        assertThat(best(Map.of("y", 1.0, "z", 1.0)).advice()).contains("no run has given a usable objective");
    }

    @Test
    void staysCloseToTheGoodRunsWhenBetterDesignsLieTowardsPenalties() {
        SplittableRandom random = new SplittableRandom(1);
        for (int x = 0; x <= 10; x++) {
            data.add(new double[] {x}, new double[] {30 - x + 0.1 * random.nextGaussian(), x});
        }
        for (int x = 14; x <= 20; x += 2) {
            data.add(new double[] {x}, new double[] {1e9, x});
        }

        assertThat(best(Map.of("y", 1.0)).inputs().get(0)).isBetween(9.9, 10.6);
    }

    @Test
    void aDesignThatMayFailIsNeverSaidToMeetTheRequirements() {
        Space exact = new Space(SPACE.inputs(), List.of(Output.exact("y")));
        Dataset.Builder runs = Dataset.builder(exact);
        for (int x = 0; x <= 10; x++) {
            runs.add(new double[] {x}, new double[] {30.0 - x});
        }
        SearchProblem problem = new SearchProblem(
                exact,
                Objective.of(exact, "y", Objective.Goal.MINIMIZE),
                List.of(),
                List.of(new Requirement("y", 0, 19, 0.6)));

        Recommendation best = Advisor.best(
                problem, new SearchState(runs.build(), List.of(new double[] {14}, new double[] {16}), List.of()));

        assertThat(best.inputs().get(0)).isGreaterThan(10.5);
        assertThat(best.meetsRequirements()).isFalse();
    }

    @Test
    void theLargestValuesGiveFiniteFigures() {
        SplittableRandom random = new SplittableRandom(1);
        for (int x = 0; x <= 20; x += 2) {
            data.add(new double[] {x}, new double[] {random.nextBoolean() ? 1.7e308 : -1.7e308, x});
        }

        Recommendation best = best(Map.of("y", 2.0));

        assertThat(List.of(best.predicted(), best.lower(), best.upper())).allMatch(Double::isFinite);
        assertThat(best.observed())
                .extracting(Recommendation.BestObserved::mean)
                .isEqualTo(-Double.MAX_VALUE);
    }

    @Test
    void theLuckiestOfVeryManyRunsDoNotFlatterTheBestDesign() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 5000; run++) {
            double x = random.nextDouble(20);
            data.add(new double[] {x}, new double[] {x / 20 + random.nextDouble(-0.5, 0.5), Double.NaN});
        }

        Recommendation best = best(Map.of("y", 1.0));

        assertThat(best.inputs().get(0) / 20).isBetween(best.lower(), best.upper());
    }

    @Test
    void aLargeRequestWithManyRequirementsIsFilledUpWithoutTheModels() {
        List<Output> outputs =
                IntStream.range(0, 40).mapToObj(i -> Output.noisy("y" + i)).toList();
        Space space = new Space(SPACE.inputs(), outputs);
        List<Requirement> requirements = outputs.stream()
                .map(output -> new Requirement(output.name(), -5, 50, 0.9))
                .toList();
        SearchProblem problem =
                new SearchProblem(space, Objective.of(space, "y0", Objective.Goal.MINIMIZE), List.of(), requirements);
        Dataset.Builder runs = Dataset.builder(space);
        SplittableRandom random = new SplittableRandom(1);
        for (int x = 0; x <= 20; x += 4) {
            runs.add(new double[] {x}, random.doubles(outputs.size()).toArray());
        }

        List<Suggestion> found = Advisor.suggest(
                        problem,
                        new SearchState(runs.build(), List.of(), List.of()),
                        new SearchSettings(Strategy.OPTIMIZE).withCount(100))
                .suggestions();

        assertThat(found).map(Suggestion::inputs).hasSize(100).doesNotHaveDuplicates();
        assertThat(found.subList(50, 100)).allMatch(next -> next.reason().contains("fills a gap"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPointNeverGetsACommonSeedAgainThoughItsRunFailedOrNamedNoSeed(boolean failing) {
        Space space = new Space(List.of(Input.integer("x", 1, 3)), List.of(Output.noisy("y")));
        SearchProblem problem = new SearchProblem(
                space, List.of(Objective.of(space, "y", Objective.Goal.MINIMIZE)), List.of(), List.of(), true);
        Dataset.Builder runs = Dataset.builder(space).withLog();
        List<double[]> failed = new ArrayList<>();
        List<String> handedOut = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);

        for (int run = 1; run <= 20; run++) {
            Suggestion next = Advisor.suggest(
                            problem,
                            new SearchState(runs.build(), failed, List.of()),
                            new SearchSettings(Strategy.OPTIMIZE))
                    .suggestions()
                    .get(0);
            int stream = next.streams().get(0);
            handedOut.add(next.inputs() + " " + stream);
            if (failing && run % 5 == 0) {
                failed.add(next.point());
            } else {
                RunOrigin origin = new RunOrigin(run, failing ? Long.valueOf(SeedSequence.seed(stream)) : null, null);
                runs.add(origin, next.point(), 1, new double[] {random.nextDouble()}, new double[] {Double.NaN});
            }
        }

        assertThat(handedOut).doesNotHaveDuplicates();
    }

    private Recommendation best(Map<String, Double> terms, Requirement... requirements) {
        return Advisor.best(
                new SearchProblem(
                        SPACE, new Objective(terms, Objective.Goal.MINIMIZE), List.of(), List.of(requirements)),
                new SearchState(data.build(), List.of(), List.of()));
    }
}
