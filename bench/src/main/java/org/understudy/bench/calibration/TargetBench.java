package org.understudy.bench.calibration;

import java.io.PrintStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.bench.Table;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.solve.Solution;

/** Whether solving for targets keeps its word, and what the strategy {@code target} gains over filling the space. */
public final class TargetBench {
    // Training takes most of the time, so each model serves several trials.
    private static final int MODELS = 48;
    private static final int TRIALS_PER_MODEL = 6;
    private static final int PAIRED_TRIALS = 30;
    private static final int BATCH = 5;
    private static final double[] BANDS = {0, 0.2, 0.5, 0.8, 0.95, 1};

    private record Claim(int targets, double chance, boolean hit) {}

    /** Of one solution; the width is the mean over the inputs, in ranges. */
    private record Result(boolean found, boolean ruledOut, boolean held, double width, List<Claim> claims) {
        static Result of(TargetProblem problem, Metamodel model) {
            Solution solution = problem.solve(model);
            return new Result(
                    solution.found(),
                    solution.plausible().isEmpty(),
                    problem.holdsTruth(solution),
                    mean(solution.plausible(), range -> range.max() - range.min()),
                    solution.designs().stream()
                            .map(design ->
                                    new Claim(problem.targets.size(), design.chance(), problem.hits(design.point())))
                            .toList());
        }
    }

    private TargetBench() {}

    public static void run(PrintStream out) {
        solving(out);
        strategies(out);
    }

    public static void solving(PrintStream out) {
        List<Result> spread =
                IntStream.range(0, MODELS).boxed().flatMap(TargetBench::spread).toList();
        chances(out, "Chances after space-filling runs", spread);
        ranges(rangesTable(out), "space-filling, mixed problems", spread);
    }

    public static void strategies(PrintStream out) {
        List<Result> filled = paired(Strategy.SPACE_FILLING);
        List<Result> targeted = paired(Strategy.TARGET);
        chances(out, "Chances after target runs", targeted);
        Table table = rangesTable(out);
        ranges(table, "space-filling, paired", filled);
        ranges(table, "target, paired", targeted);
        out.println("\nThe inputs that truly hit have a width of "
                + Table.percent(IntStream.range(0, PAIRED_TRIALS)
                        .mapToDouble(number -> pairedProblem(number).trueWidth())
                        .average()
                        .orElseThrow())
                + "%.");
        out.println("The ranges were narrower with target in "
                + IntStream.range(0, PAIRED_TRIALS)
                        .filter(i -> targeted.get(i).width < filled.get(i).width)
                        .count()
                + " of " + PAIRED_TRIALS + " pairs, and wider in "
                + IntStream.range(0, PAIRED_TRIALS)
                        .filter(i -> targeted.get(i).width > filled.get(i).width)
                        .count() + ".");
    }

    private static Stream<Result> spread(int number) {
        SplittableRandom random = Seeds.random(number, 1);
        int inputs = random.nextInt(2, 7);
        TargetProblem problem = new TargetProblem(number, inputs, 1 + number % 3);
        problem.run(Strategy.SPACE_FILLING, inputs * random.nextInt(8, 21));
        Metamodel model = problem.train();
        return IntStream.range(0, TRIALS_PER_MODEL).mapToObj(trial -> {
            problem.measure(0.05 * Math.pow(10, random.nextDouble()));
            return Result.of(problem, model);
        });
    }

    /** As many measurements as inputs, so that they can tell what the inputs are. */
    private static TargetProblem pairedProblem(int number) {
        int inputs = number % 3 == 0 ? 3 : 2;
        TargetProblem problem = new TargetProblem(MODELS + number, inputs, inputs);
        problem.measure(0.1);
        return problem;
    }

    private static List<Result> paired(Strategy strategy) {
        return IntStream.range(0, PAIRED_TRIALS)
                .mapToObj(number -> {
                    TargetProblem problem = pairedProblem(number);
                    for (int runs = 0; runs < 20 * problem.targets.size(); runs += BATCH) {
                        problem.run(strategy, BATCH);
                    }
                    return Result.of(problem, problem.train());
                })
                .toList();
    }

    private static void chances(PrintStream out, String title, List<Result> results) {
        Table table = new Table(out, title, "Targets", "Chance", "Designs", "Claimed %", "Hit %");
        for (boolean several : new boolean[] {false, true}) {
            for (int band = 1; band < BANDS.length; band++) {
                double from = BANDS[band - 1];
                double to = BANDS[band];
                List<Claim> claims = claims(results).stream()
                        .filter(claim -> (claim.targets > 1) == several
                                && claim.chance >= from
                                && (claim.chance < to || to == 1))
                        .toList();
                if (!claims.isEmpty()) {
                    table.row(
                            several ? "2 or 3" : "1",
                            from + " to " + to,
                            claims.size(),
                            Table.percent(mean(claims, Claim::chance)),
                            share(claims, Claim::hit));
                }
            }
        }
    }

    private static Table rangesTable(PrintStream out) {
        return new Table(
                out,
                "Plausible ranges",
                "Runs",
                "Trials",
                "Found %",
                "Ruled out %",
                "Hold the true inputs %",
                "Width %",
                "Designs that hit %");
    }

    private static void ranges(Table table, String name, List<Result> results) {
        table.row(
                name,
                results.size(),
                share(results, Result::found),
                share(results, Result::ruledOut),
                share(results, Result::held),
                Table.percent(mean(results, Result::width)),
                share(claims(results), Claim::hit));
    }

    private static List<Claim> claims(List<Result> results) {
        return results.stream().flatMap(result -> result.claims.stream()).toList();
    }

    private static <T> String share(List<T> items, Predicate<T> test) {
        return Table.percent(mean(items, item -> test.test(item) ? 1 : 0));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(0);
    }
}
