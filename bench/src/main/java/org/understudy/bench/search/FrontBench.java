package org.understudy.bench.search;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.understudy.bench.Campaign;
import org.understudy.bench.Table;
import org.understudy.engine.front.Hypervolume;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Front;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;

/** Cost against time in the laundry: how much of the best known front a search finds, and whether its intervals hold. */
public final class FrontBench {

    private static final int SEEDS = Integer.getInteger("seeds", 10);
    private static final int BUDGET = 100;
    private static final int WORKERS = 2;
    private static final int DESIGNS = 30;
    private static final int TRUTH_RUNS = 300;

    /** Dearer or slower laundries than this are of no use. */
    private static final double[] CORNER = {140, 200};

    private static final Laundry LAUNDRY = new Laundry();

    private record Found(List<double[]> costs, long held) {}

    private FrontBench() {}

    public static void run(PrintStream out) {
        Map<String, List<Found>> searches = new LinkedHashMap<>();
        searches.put("`optimize`", bySeed(Strategy.OPTIMIZE, false));
        searches.put("`optimize`, common random numbers", bySeed(Strategy.OPTIMIZE, true));
        searches.put("`space-filling`", bySeed(Strategy.SPACE_FILLING, false));
        double known = hypervolume(searches.values().stream()
                .flatMap(List::stream)
                .flatMap(found -> found.costs.stream())
                .toList());
        Table table = new Table(
                out,
                "The laundry's front after " + BUDGET + " runs",
                "Runs chosen by",
                "Median share of the hypervolume, %",
                "Least, %",
                "95% intervals held, %");
        searches.forEach((name, trials) -> {
            double[] shares = trials.stream()
                    .mapToDouble(found -> hypervolume(found.costs) / known)
                    .toArray();
            table.row(
                    name,
                    Table.percent(Statistics.quantile(shares, 0.5)),
                    Table.percent(Statistics.min(shares)),
                    Table.percent(trials.stream().mapToDouble(Found::held).sum()
                            / trials.stream()
                                    .mapToInt(found -> found.costs.size())
                                    .sum()));
        });
    }

    private static List<Found> bySeed(Strategy strategy, boolean commonRandomNumbers) {
        Objective price = new Objective(LAUNDRY.constraints().get(0).terms(), Objective.Goal.MINIMIZE);
        SearchProblem problem = new SearchProblem(
                LAUNDRY.space(), List.of(price, LAUNDRY.objective()), List.of(), List.of(), commonRandomNumbers);
        return LongStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToObj(seed -> judge(new Campaign(
                                problem, (point, runSeed) -> LAUNDRY.simulate(point, Seeds.mix(seed, runSeed)))
                        .until(
                                BUDGET,
                                new SearchSettings(strategy).withCount(WORKERS).withSeed(seed))
                        .front(DESIGNS)))
                .toList();
    }

    private static Found judge(Front front) {
        List<double[]> costs = new ArrayList<>();
        long held = 0;
        for (Front.Design design : front.designs()) {
            double minutes =
                    Trial.trueMean(LAUNDRY, PointKey.of(design.inputs()).toArray(), TRUTH_RUNS);
            costs.add(new double[] {design.objectives().get(0).predicted(), minutes});
            held += design.objectives().get(1).lower() <= minutes
                            && minutes <= design.objectives().get(1).upper()
                    ? 1
                    : 0;
        }
        return new Found(costs, held);
    }

    private static double hypervolume(List<double[]> costs) {
        return Arrays.stream(Hypervolume.growth(costs, CORNER)).max().orElse(0);
    }
}
