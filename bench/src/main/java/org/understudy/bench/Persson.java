package org.understudy.bench;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** Local search with and without a model to choose the neighbour, on Rosenbrock's valley. */
final class Persson {
    private static final double BOUND = 2;
    private static final Space SPACE = new Space(
            List.of(Input.real("x", -BOUND, BOUND), Input.real("y", -BOUND, BOUND)), List.of(Output.exact("f")));
    private static final SearchSettings LOCAL = new SearchSettings(Strategy.LOCAL_SEARCH);
    private static final int RUNS = 75;

    private Persson() {}

    static void run(PrintStream out) {
        Table table = new Table(
                out,
                "Persson: median best value on Rosenbrock",
                "Method",
                "10 runs",
                "25 runs",
                "50 runs",
                "75 runs",
                "Seeds ahead of hill climbing at 75");
        List<Campaign> plain = Designs.bySeed(Persson::climb);
        row(table, "Hill climbing", plain, "");
        compare(table, "`local-search`, 10 neighbours as in the paper", LOCAL.withNeighbours(10), plain);
        compare(
                table,
                "`local-search`, 10 neighbours, probabilistic",
                LOCAL.withNeighbours(10).withProbabilistic(true),
                plain);
        compare(table, "`local-search`, 100 neighbours", LOCAL, plain);
    }

    private static void compare(Table table, String name, SearchSettings settings, List<Campaign> plain) {
        List<Campaign> studies =
                Designs.bySeed(seed -> started(new SplittableRandom(seed)).until(RUNS, settings.withSeed(seed)));
        long ahead = IntStream.range(0, studies.size())
                .filter(i -> studies.get(i).best(RUNS) < plain.get(i).best(RUNS))
                .count();
        row(table, name, studies, ahead + " of " + studies.size());
    }

    private static void row(Table table, String name, List<Campaign> studies, String ahead) {
        IntFunction<String> median = runs -> Table.plain(Statistics.quantile(
                studies.stream().mapToDouble(study -> study.best(runs)).toArray(), 0.5));
        table.row(name, median.apply(10), median.apply(25), median.apply(50), median.apply(RUNS), ahead);
    }

    /** Simulates one neighbour at a time, and moves there if it is better. */
    private static Campaign climb(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Campaign study = started(random);
        double[] current = study.runs.points().get(0);
        for (int run = 1; run < RUNS; run++) {
            double[] neighbour =
                    Arrays.stream(current).map(value -> move(value, random)).toArray();
            if (study.simulate(neighbour) < study.best(run)) {
                current = neighbour;
            }
        }
        return study;
    }

    private static double move(double value, SplittableRandom random) {
        double moved;
        do {
            moved = value + LOCAL.deviation() * 2 * BOUND * Seeds.normal(random);
        } while (Math.abs(moved) > BOUND);
        return moved;
    }

    private static Campaign started(SplittableRandom random) {
        Campaign study =
                new Campaign(SPACE, x -> 100 * Statistics.square(x[1] - x[0] * x[0]) + Statistics.square(1 - x[0]));
        study.simulate(random.doubles(2, -BOUND, BOUND).toArray());
        return study;
    }
}
