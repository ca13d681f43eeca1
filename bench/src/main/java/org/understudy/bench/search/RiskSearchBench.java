package org.understudy.bench.search;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.understudy.bench.Campaign;
import org.understudy.bench.Table;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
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

/** Whether searches for a share of runs or for a quantile keep their word, over as many seeds as {@code -Dseeds} says. */
public final class RiskSearchBench {

    private static final int SEEDS = Integer.getInteger("seeds", 40);
    private static final int BUDGET = 160;
    private static final int WORKERS = 4;
    private static final double SHARE = 0.95;
    private static final double LIMIT = 5;
    private static final int TRUTH_RUNS = 20_000;

    private static final Space SPACE =
            new Space(List.of(Input.real("desks", 1, 10), Input.real("clerks", 1, 10)), List.of(Output.noisy("wait")));

    /** A run about its mean. */
    private enum Noise {
        NORMAL((draws, mean) -> mean * (1 + 0.3 * draws.normal())),
        EXPONENTIAL(Draws::exponential),
        LOGNORMAL((draws, mean) -> draws.lognormal(mean, 0.8)),
        OFTEN_ZERO((draws, mean) -> draws.uniform() < 0.6 ? 0 : draws.exponential(mean / 0.4)),
        COUNT((draws, mean) -> Math.floor(draws.exponential(mean + 0.5)));

        @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
        private final ToDoubleBiFunction<Draws, Double> run;

        Noise(ToDoubleBiFunction<Draws, Double> run) {
            this.run = run;
        }
    }

    private record Simulator(Noise noise, ToDoubleFunction<double[]> mean) {

        double run(double[] point, long seed) {
            return noise.run.applyAsDouble(new Draws(seed), mean.applyAsDouble(point));
        }

        double[] truth(List<Double> inputs) {
            double[] point = PointKey.of(inputs).toArray();
            return LongStream.rangeClosed(1, TRUTH_RUNS)
                    .mapToDouble(seed -> run(point, -seed))
                    .toArray();
        }

        Recommendation search(Objective objective, List<Requirement> requirements, long seed) {
            return new Campaign(
                            new SearchProblem(SPACE, objective, List.of(), requirements),
                            (point, runSeed) -> run(point, Seeds.mix(seed, runSeed)))
                    .until(
                            BUDGET,
                            new SearchSettings(Strategy.OPTIMIZE)
                                    .withCount(WORKERS)
                                    .withSeed(seed))
                    .recommendation();
        }
    }

    private RiskSearchBench() {}

    public static void run(PrintStream out) {
        Table shares = new Table(
                out,
                "The cheapest design with 95% of runs under a limit",
                "Noise",
                "Said to meet it",
                "Of those, truly",
                "Median true share, %",
                "Least true share, %");
        for (Noise noise : Noise.values()) {
            Simulator queue = new Simulator(noise, point -> 12 / (point[0] * point[0]) + 20 / (point[1] * point[1]));
            double[] kept = LongStream.rangeClosed(1, SEEDS)
                    .parallel()
                    .mapToObj(seed -> queue.search(
                            new Objective(Map.of("desks", 1.0, "clerks", 1.0), Objective.Goal.MINIMIZE),
                            List.of(new Requirement("wait", Double.NEGATIVE_INFINITY, LIMIT, 0.95, SHARE)),
                            seed))
                    .filter(Recommendation::meetsRequirements)
                    .mapToDouble(best -> Arrays.stream(queue.truth(best.inputs()))
                                    .filter(wait -> wait <= LIMIT)
                                    .count()
                            / (double) TRUTH_RUNS)
                    .toArray();
            shares.row(
                    name(noise),
                    kept.length + " of " + SEEDS,
                    Arrays.stream(kept).filter(share -> share >= SHARE).count(),
                    kept.length == 0 ? "" : Table.percent(Statistics.quantile(kept, 0.5)),
                    kept.length == 0 ? "" : Table.percent(Statistics.min(kept)));
        }
        Table quantiles = new Table(
                out, "The least 95th percentile", "Noise", "95% interval held", "Median excess over the least, %");
        for (Noise noise : Noise.values()) {
            Simulator bowl = new Simulator(
                    noise, point -> 2 + (Statistics.square(point[0] - 7) + Statistics.square(point[1] - 3)) / 4);
            double least = Statistics.quantile(bowl.truth(List.of(7.0, 3.0)), SHARE);
            List<Recommendation> found = LongStream.rangeClosed(1, SEEDS)
                    .parallel()
                    .mapToObj(seed -> bowl.search(
                            new Objective(Map.of("wait", 1.0), Objective.Goal.MINIMIZE, SHARE), List.of(), seed))
                    .toList();
            double[] truths = found.stream()
                    .mapToDouble(best -> Statistics.quantile(bowl.truth(best.inputs()), SHARE))
                    .toArray();
            long held = IntStream.range(0, SEEDS)
                    .filter(i -> found.get(i).lower() <= truths[i]
                            && truths[i] <= found.get(i).upper())
                    .count();
            quantiles.row(
                    name(noise), held + " of " + SEEDS, Table.percent(Statistics.quantile(truths, 0.5) / least - 1));
        }
    }

    private static String name(Noise noise) {
        return noise.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
