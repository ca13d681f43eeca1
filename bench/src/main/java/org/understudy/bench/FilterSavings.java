package org.understudy.bench;

import java.io.PrintStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.understudy.examples.GeneticAlgorithm;
import org.understudy.examples.JobShop;

/** The runs that an optimiser needs to find a near-best job shop, with and without the filter in front of it. */
final class FilterSavings {
    private static final int SEEDS = 30;
    private static final double NEAR = 0.03;
    private static final int MOST_EVALUATIONS = 3000;
    private static final int TRUTH_RUNS = 300;
    private static final int SCREENING_RUNS = 5;
    private static final int FINALISTS = 30;

    /** Evaluates one more shop, and returns the one with the best value so far. */
    private interface Optimiser extends Function<ShopEvaluation, JobShop> {}

    private record Trial(int runs, boolean reached) {}

    private final Map<JobShop, Double> truths = new HashMap<>();
    private final double optimum = finalists().mapToDouble(this::truth).min().orElseThrow();

    private FilterSavings() {}

    static void run(PrintStream out) {
        FilterSavings bench = new FilterSavings();
        Table table = new Table(
                out,
                "Runs to come within " + Table.percent(NEAR) + "% of the best makespan, " + Table.plain(bench.optimum),
                "Optimiser",
                "Median without",
                "Median with",
                "Mean without",
                "Mean with",
                "Reached without",
                "Reached with",
                "Ratio of means");
        bench.compare(table, "Genetic algorithm", FilterSavings::genetic);
        bench.compare(table, "Random search", RandomSearch::new);
    }

    private void compare(Table table, String name, LongFunction<Optimiser> optimisers) {
        List<Trial> without = trials(optimisers, false);
        List<Trial> with = trials(optimisers, true);
        double ratio = mean(with) / mean(without);
        table.row(
                name,
                median(without),
                median(with),
                Table.plain(mean(without)),
                Table.plain(mean(with)),
                reached(without) + " of " + SEEDS,
                reached(with) + " of " + SEEDS,
                Table.plain(ratio));
    }

    private List<Trial> trials(LongFunction<Optimiser> optimisers, boolean filtered) {
        return LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> trial(optimisers.apply(seed), new ShopEvaluation(filtered, seed)))
                .toList();
    }

    private Trial trial(Optimiser optimiser, ShopEvaluation evaluation) {
        for (int i = 0; i < MOST_EVALUATIONS; i++) {
            if (truth(optimiser.apply(evaluation)) <= (1 + NEAR) * optimum) {
                return new Trial(evaluation.runs(), true);
            }
        }
        return new Trial(evaluation.runs(), false);
    }

    private double truth(JobShop shop) {
        return truths.computeIfAbsent(shop, unknown -> unknown.meanMakespan(1, TRUTH_RUNS));
    }

    /** The most promising of all shops that use every machine allowed. */
    private static Stream<JobShop> finalists() {
        Stream<List<Integer>> shares = Stream.of(List.of());
        for (int group = 0; group < JobShop.GROUPS.size(); group++) {
            shares = shares.flatMap(start -> IntStream.rangeClosed(1, JobShop.MOST_IN_A_GROUP)
                    .mapToObj(count ->
                            Stream.concat(start.stream(), Stream.of(count)).toList()));
        }
        return shares.filter(share -> share.stream().mapToInt(Integer::intValue).sum() == JobShop.MOST_MACHINES)
                .map(JobShop::new)
                .map(shop -> Map.entry(shop, shop.meanMakespan(1, SCREENING_RUNS)))
                .sorted(Comparator.comparingDouble(Map.Entry::getValue))
                .limit(FINALISTS)
                .map(Map.Entry::getKey);
    }

    private static Optimiser genetic(long seed) {
        GeneticAlgorithm algorithm = new GeneticAlgorithm(new SplittableRandom(seed));
        return evaluation -> {
            algorithm.step(evaluation);
            return algorithm.best();
        };
    }

    private static double mean(List<Trial> trials) {
        return trials.stream().mapToInt(Trial::runs).average().orElseThrow();
    }

    private static double median(List<Trial> trials) {
        int[] runs = trials.stream().mapToInt(Trial::runs).sorted().toArray();
        return (runs[(runs.length - 1) / 2] + runs[runs.length / 2]) / 2.0;
    }

    private static long reached(List<Trial> trials) {
        return trials.stream().filter(Trial::reached).count();
    }

    private static final class RandomSearch implements Optimiser {
        private final SplittableRandom random;
        private JobShop best;
        private double bestValue = Double.POSITIVE_INFINITY;

        RandomSearch(long seed) {
            random = new SplittableRandom(seed);
            best = GeneticAlgorithm.randomShop(random);
        }

        @Override
        public JobShop apply(ShopEvaluation evaluation) {
            JobShop shop = GeneticAlgorithm.randomShop(random);
            double value = evaluation.applyAsDouble(shop);
            if (value < bestValue) {
                best = shop;
                bestValue = value;
            }
            return best;
        }
    }
}
