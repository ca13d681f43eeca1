package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;

class EveryStrategyTest {
    @ParameterizedTest
    @EnumSource
    void suggestsOnlyAllowedNewPointsRepeatably(Strategy strategy) {
        int suggested = 0;
        for (int seed = 0; seed < 25; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Input> inputs = IntStream.range(0, random.nextInt(1, 5))
                    .mapToObj(i -> input("x" + i, random))
                    .toList();
            // Narrowings and constraints are built around one point, so that something is always allowed.
            double[] known = inputs.stream()
                    .mapToDouble(input -> Axis.of(input, null).at(random.nextDouble()))
                    .toArray();
            boolean noisy = random.nextBoolean();
            Trial trial = Trial.of(
                    Trial.problem(
                            inputs, noisy ? Output.noisy("y") : Output.exact("y"), constraints(inputs, known, random)),
                    x -> Arrays.stream(x)
                                    .map(value -> Math.sin(value) + value * value)
                                    .sum()
                            + (noisy ? Seeds.normal(random) : 0));
            for (int round = 0; round < 3; round++) {
                SearchSettings settings = settings(strategy)
                        .withSeed(seed)
                        .withCount(round == 0 ? 14 : 3)
                        .withProbabilistic(random.nextBoolean())
                        .withNarrowings(narrowings(inputs, known, random));
                Advice advice = trial.ask(settings);
                String where = "seed " + seed + ", round " + round;
                assertThat(trial.ask(settings)).as(where).isEqualTo(advice);
                assertThat(advice.suggestions()).as(where).hasSizeLessThanOrEqualTo(settings.count());
                assertThat(advice.suggestions().size() == settings.count() || advice.note() != null)
                        .as(where + ": a shortfall is explained")
                        .isTrue();
                List<List<Double>> observed = trial.runs.stream()
                        .map(run ->
                                PointKey.of(Arrays.copyOf(run, inputs.size())).toList())
                        .toList();
                Set<List<Double>> taken = new HashSet<>(observed);
                Stream.concat(trial.pending.stream(), trial.failed.stream())
                        .map(row -> PointKey.of(row).toList())
                        .forEach(taken::add);
                for (Suggestion suggestion : advice.suggestions()) {
                    assertThat(taken.add(suggestion.inputs()) || (noisy && observed.contains(suggestion.inputs())))
                            .as(where + ": new, or a replication")
                            .isTrue();
                    assertAllowed(trial.problem, settings, suggestion.point(), where);
                    switch (random.nextInt(8)) {
                        case 0 -> trial.pending.add(suggestion.point());
                        case 1 -> trial.failed.add(suggestion.point());
                        default -> trial.simulate(suggestion.replications(), suggestion.point());
                    }
                    suggested++;
                }
            }
        }
        assertThat(suggested).isGreaterThan(150);
    }

    @ParameterizedTest
    @EnumSource
    void usesUpASmallExactSpaceAndSaysSo(Strategy strategy) {
        List<Input> inputs =
                List.of(Input.integer("a", 1, 4), Input.integer("b", 1, 4), Input.categorical("c", List.of("u", "v")));
        Trial trial =
                Trial.of(Trial.problem(inputs, Trial.atMost(5, Map.of("a", 1.0, "b", 1.0))), x -> x[0] * x[1] + x[2]);
        SearchSettings settings = settings(strategy).withLevels(4).withCount(7);
        assertThat(Stream.generate(() -> trial.run(settings))
                        .limit(3)
                        .flatMap(advice -> Trial.inputs(advice).stream())
                        .toList())
                .hasSize(20)
                .doesNotHaveDuplicates();
        Advice last = trial.ask(settings);
        assertThat(last.suggestions()).isEmpty();
        assertThat(last.exhausted()).isTrue();
        assertThat(last.note()).isNotBlank();
    }

    private static void assertAllowed(SearchProblem problem, SearchSettings settings, double[] point, String where) {
        Space space = problem.space();
        for (int i = 0; i < point.length; i++) {
            Input input = space.inputs().get(i);
            assertThat(point[i]).as(where).isBetween(input.min(), input.max());
            if (!input.values().isEmpty()) {
                assertThat(point[i]).as(where).isIn(input.values());
            } else if (input.step() > 0 || input.kind() != Input.Kind.REAL) {
                BigDecimal step = BigDecimal.valueOf(input.step() > 0 ? input.step() : 1);
                assertThat(BigDecimal.valueOf(point[i])
                                .subtract(BigDecimal.valueOf(input.min()))
                                .remainder(step))
                        .as(where)
                        .isZero();
            }
        }
        for (Narrowing narrowing : settings.narrowings()) {
            double value = point[space.inputIndex(narrowing.input())];
            assertThat(value).as(where).isBetween(narrowing.min(), narrowing.max());
        }
        for (Constraint constraint : problem.constraints()) {
            assertThat(sum(constraint.terms(), space.inputs(), point))
                    .as(where)
                    .isBetween(constraint.min() - 1e-9, constraint.max() + 1e-9);
        }
    }

    private static Input input(String name, SplittableRandom random) {
        int min = random.nextInt(-5, 5);
        int max = min + random.nextInt(1, 12);
        return switch (random.nextInt(11)) {
            case 0 -> Input.categorical(name, List.of("a", "b", "c"));
            case 1 -> Input.integer(name, min, max).withStep(random.nextInt(4));
            case 2 -> Input.integer(name, min, max);
            case 3 -> Input.real(name, min, max).withStep(0.3);
            case 4 -> Input.real(name, 1e-4, max + 6).withLogScale();
            case 5 ->
                Input.integer(name, 1, 5 * (max + 6))
                        .withStep(random.nextInt(3))
                        .withLogScale();
            case 6 -> Input.real(name, 0, 0).withValues(List.of(min - 0.5, min + 0.25, max + 0.0, max + 7.0));
            case 7 ->
                Input.integer(name, 0, 0)
                        .withValues(List.of(1.0, 2.0, 5.0, 10.0, 20.0, 50.0))
                        .withLogScale();
            default -> Input.real(name, min, max);
        };
    }

    private static Constraint[] constraints(List<Input> inputs, double[] known, SplittableRandom random) {
        return Stream.generate(() -> {
                    Map<String, Double> terms = new LinkedHashMap<>();
                    inputs.stream()
                            .filter(input -> !input.isCategorical())
                            .forEach(input -> terms.put(input.name(), (double) random.nextInt(-2, 4)));
                    double sum = sum(terms, inputs, known);
                    return random.nextInt(5) == 0
                            ? new Constraint(terms, sum, sum)
                            : Trial.atMost(sum + random.nextInt(5), terms);
                })
                .limit(random.nextInt(3))
                .toArray(Constraint[]::new);
    }

    private static List<Narrowing> narrowings(List<Input> inputs, double[] known, SplittableRandom random) {
        return IntStream.range(0, known.length)
                .filter(i -> random.nextInt(4) == 0)
                .mapToObj(i -> {
                    double reach = inputs.get(i).isCategorical() ? 0 : 1.25 * random.nextInt(3);
                    return new Narrowing(
                            inputs.get(i).name(),
                            known[i] - reach,
                            known[i] + reach,
                            inputs.get(i).isCategorical() ? List.of((int) known[i]) : List.of());
                })
                .toList();
    }

    private static double sum(Map<String, Double> terms, List<Input> inputs, double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> terms.getOrDefault(inputs.get(i).name(), 0.0) * point[i])
                .sum();
    }

    /** Only the strategy of that name reads the target. */
    private static SearchSettings settings(Strategy strategy) {
        return new SearchSettings(strategy).withTargets(List.of(new Target("y", 1, 2)));
    }
}
