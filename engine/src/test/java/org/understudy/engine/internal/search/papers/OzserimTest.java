package org.understudy.engine.internal.search.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** The worked figures are from Ozserim, Smith and Kilmer, "Iterative training to improve neural network metamodels". */
class OzserimTest {
    private static final List<String> REGIONS = List.of("11", "12", "21", "22");
    private static final List<Input> SQUARE = List.of(Input.real("s", 20, 80), Input.real("d", 20, 80));
    private static final SearchSettings ERROR = new SearchSettings(Strategy.TRAINING_ERROR);
    private static final SearchSettings CURVATURE = new SearchSettings(Strategy.CURVATURE);

    @ParameterizedTest(name = "network {0}")
    @CsvSource({
        "3, 58.46 36.72 22.47 34.87, 4 4 4 4, 1, 11 11 11 12 22 11 12 11 22",
        "4, 89.44 38.48 20.76 34.95, 7 5 4 4, 1, 11 11 11 11 22",
        "7, 388.69 382.88 165.80 273.57, 40 40 40 40, 10, 11 12 11 12 22 11 12 11 22",
        "8, 539.54 600.71 160.67 272.12, 60 60 40 40, 10, 12 11 12 11 12"
    })
    void reproducesTheWorkedAllocations(int network, String errors, String rows, int replications, String published) {
        List<String> expected = List.of(published.split(" "));
        assertThat(Allocation.share(numbers(errors), numbers(rows), replications, expected.size(), region -> true))
                .map(REGIONS::get)
                .isEqualTo(expected);
    }

    @Test
    void reproducesTableOne() {
        List<Planarity> table = Stream.of(
                        "-3.45 2.12 2.18 10.70",
                        "-1.44 1.36 -1.55 2.73",
                        "-0.94 0.46 -0.85 1.29",
                        "-0.57 1.29 -2.13 0.72")
                .map(OzserimTest::numbers)
                .map(row -> new Planarity(
                        List.of(new Planarity.Check(row[0], row[1]), new Planarity.Check(row[2], row[3]))))
                .toList();
        assertThat(table).map(Planarity::isPlanar).containsExactly(false, true, true, true);
        assertThat(Allocation.share(Planarity.shares(table), numbers("1 1 1 1"), 1, 9, region -> true).stream()
                        .sorted())
                .containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 1);
    }

    @Test
    void checksAreOneStandardErrorWide() {
        // Responses with the coefficients and noise that Table 1 implies for region (1,1), on a tilted plane.
        double[] means = {90 - 0.665, 96 + 0.665, 104 + 0.665, 110 - 0.665, 100 - 6.44};
        List<Planarity.Check> checks =
                Planarity.of(means, numbers("1 1 1 1 3"), 5.575).checks();
        assertThat(checks.stream()
                        .flatMapToDouble(check -> Arrays.stream(new double[] {check.lower(), check.upper()}))
                        .toArray())
                .containsExactly(numbers("-3.45 2.12 2.18 10.70"), within(0.01));
    }

    @Test
    void trainingErrorLaysTheEvenDesignAndThenGoesWhereTheModelFails() {
        Trial trial = Trial.of(
                Trial.problem(SQUARE), x -> x[0] + x[1] + (x[0] < 50 && x[1] < 50 ? 40 * Math.sin(x[0] * x[1]) : 0));
        assertThat(Trial.inputs(trial.run(ERROR.withCount(16))))
                .hasSize(16)
                .allSatisfy(point ->
                        assertThat(point).allMatch(value -> Math.abs(value - 20 * Math.rint(value / 20)) < 1e-9));
        assertThat(Trial.inputs(trial.ask(ERROR.withCount(9))))
                .filteredOn(OzserimTest::isLowerLeft)
                .hasSizeGreaterThanOrEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRAINING_ERROR", "CURVATURE"})
    void workersWhoAskOneByOneAreSentToTheSameRegionsAsOneRequest(Strategy strategy) {
        SearchSettings settings = new SearchSettings(strategy);
        Trial trial = Trial.of(Trial.problem(SQUARE), x -> 1e4 / (x[0] * x[1]) + Math.sin(x[0] + x[1]));
        trial.run(settings.withCount(strategy == Strategy.CURVATURE ? 20 : 16));
        Function<Suggestion, String> region = suggestion ->
                suggestion.inputs().stream().map(value -> value <= 50).toList().toString();
        List<String> together = trial.ask(settings.withCount(9)).suggestions().stream()
                .map(region)
                .toList();
        assertThat(Stream.generate(() -> trial.reserve(settings).suggestions().get(0))
                        .limit(9)
                        .map(region))
                .isEqualTo(together);
    }

    @Test
    void theUnitsOfAnOutputDoNotMatter() {
        SearchProblem problem = new SearchProblem(
                new Space(SQUARE, List.of(Output.exact("a"), Output.exact("b"))), null, List.of(), List.of());
        List<List<List<Double>>> answers = Stream.of(1.0, 1024.0 * 1024)
                .map(unit -> {
                    Trial trial = new Trial(problem, x ->
                            new double[] {unit * Math.abs(x[0] + x[1] - 135), Math.abs(x[0] + x[1] - 65)});
                    trial.run(CURVATURE.withCount(20));
                    return Stream.of(ERROR, CURVATURE)
                            .flatMap(settings -> Trial.inputs(trial.ask(settings.withCount(9))).stream())
                            .toList();
                })
                .toList();
        assertThat(answers.get(0)).isEqualTo(answers.get(1));
    }

    @Test
    void curvatureCompletesItsDesignAndThenFavoursTheBentRegion() {
        Trial trial = Trial.of(
                Trial.problem(SQUARE, Output.noisy("y")),
                x -> x[0] - x[1] + Math.max(0, 45 - x[0]) * Math.max(0, 45 - x[1]));
        trial.run(ERROR.withCount(16));
        trial.simulate(1, 70, 70);
        assertThat(trial.run(CURVATURE.withCount(4)).suggestions())
                .map(centre -> Math.round(centre.point()[0]) + " " + Math.round(centre.point()[1]) + " x"
                        + centre.replications())
                .containsExactly("30 30 x3", "30 70 x3", "70 30 x3", "70 70 x2");
        assertThat(Trial.inputs(trial.ask(CURVATURE.withCount(9))))
                .filteredOn(OzserimTest::isLowerLeft)
                .hasSize(8);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRAINING_ERROR", "CURVATURE"})
    void skipsRegionsThatAreCutOffAndRefusesTooMany(Strategy strategy) {
        SearchSettings settings = new SearchSettings(strategy).withCount(30);
        Trial cut = Trial.of(Trial.problem(SQUARE, Trial.atMost(95, Map.of("s", 1.0, "d", 1.0))), x -> 0);
        assertThat(cut.ask(settings).suggestions())
                .hasSize(30)
                .noneMatch(suggestion -> suggestion.reason().contains("(2, 2)"));
        Trial wide = Trial.of(
                Trial.problem(IntStream.range(0, 11)
                        .mapToObj(i -> Input.real("x" + i, 0, 1))
                        .toList()),
                x -> 0);
        assertThatThrownBy(() -> wide.ask(settings))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("2,048 regions", "1,024");
    }

    private static boolean isLowerLeft(List<Double> point) {
        return point.get(0) <= 50 && point.get(1) <= 50;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
