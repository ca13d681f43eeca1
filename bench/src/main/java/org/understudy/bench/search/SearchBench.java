package org.understudy.bench.search;

import java.io.PrintStream;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.understudy.bench.Table;
import org.understudy.engine.internal.numeric.Statistics;

/** How far from the best value a search ends, over as many seeds as {@code -Dseeds} says. */
public final class SearchBench {
    private static final int SEEDS = Integer.getInteger("seeds", 10);
    private static final List<Problem> PROBLEMS =
            List.of(new Laundry(), new Harbour(), new Crossing(), new Grocer(), new Kiln(), new Quarry());

    private SearchBench() {}

    public static void run(PrintStream out) {
        if (SEEDS < 1) {
            throw new IllegalArgumentException("seeds is " + SEEDS + ". Give 1 or more.");
        }
        PROBLEMS.forEach(problem -> compare(out, problem));
    }

    private static void compare(PrintStream out, Problem problem) {
        double best = Trial.trueMean(problem, problem.bestPoint());
        Table table = new Table(
                out,
                problem.name() + ": " + problem.budget() + " runs, best value " + Table.plain(best),
                "Search",
                "Median regret",
                "95% interval held");
        for (boolean common : new boolean[] {false, true}) {
            List<Trial> trials = bySeed(seed -> Trial.optimize(problem, common, seed));
            table.row(
                    common ? "`optimize`, common random numbers" : "`optimize`",
                    medianRegret(trials, best),
                    trials.stream().filter(Trial::held).count() + " of " + SEEDS);
        }
        table.row("Random, best observed run", medianRegret(bySeed(seed -> Trial.random(problem, seed)), best), "");
    }

    private static List<Trial> bySeed(LongFunction<Trial> trial) {
        return LongStream.rangeClosed(1, SEEDS).parallel().mapToObj(trial).toList();
    }

    private static String medianRegret(List<Trial> trials, double best) {
        return Table.plain(
                Statistics.quantile(trials.stream().mapToDouble(Trial::value).toArray(), 0.5) - best);
    }
}
