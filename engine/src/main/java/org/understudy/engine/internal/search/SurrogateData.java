package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunLog;
import org.understudy.engine.data.Tally;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.PointKey;

/** The rows that a surrogate of one output is fitted to: its points, or with common random numbers its single runs. */
final class SurrogateData {
    /** A bound on cost. Past it, the most promising points and an even sample of the rest are used. */
    private static final int MOST_ROWS = 250;

    /** Up to here the best points are so large a share of all that their luck matters little. A judgement. */
    private static final int MOST_POINTS_RANKED_BY_RESULT = 400;

    /** A bound on cost, which may grow with the square of the points. */
    private static final int MOST_POINTS_COMPARED = 10_000;

    /** An equal pair of whole numbers may be chance, so it counts as this share of a proof that there is no noise. */
    private static final double PROOF_OF_WHOLE_PAIR = 0.2;

    /**
     * @param point its position in {@link SearchContext#observed}
     * @param deviation of its runs; NaN if not measured
     * @param seeds of its runs, where known
     */
    record Row(int point, double mean, double count, double deviation, Set<Long> seeds) {}

    final List<Row> rows;

    /** Declared deterministic, or replicated without any difference. */
    final boolean exact;

    SurrogateData(SearchContext context, int output) {
        Dataset data = context.state.data();
        int[] all = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0 && !context.isPenalised(point))
                .toArray();
        int[] points = all.length <= MOST_ROWS ? all : sample(context, all);
        exact = isExact(data, output);
        Map<PointKey, List<RunLog.Entry>> logged = exact
                ? Map.of()
                : data.log().stream()
                        .filter(entry -> !entry.copy() && entry.count() == 1 && !Double.isNaN(entry.values()[output]))
                        .collect(Collectors.groupingBy(RunLog.Entry::point));
        long runs = Arrays.stream(points)
                .mapToLong(point -> data.tally(point, output).count())
                .sum();
        List<Row> found = new ArrayList<>();
        for (int point : points) {
            Tally tally = data.tally(point, output);
            List<RunLog.Entry> entries = context.problem.commonRandomNumbers()
                    ? logged.getOrDefault(data.point(point), List.of())
                    : List.of();
            if (runs <= MOST_ROWS && entries.size() == tally.count()) {
                entries.forEach(entry -> found.add(
                        new Row(point, entry.values()[output], 1, Double.NaN, CommonSeeds.of(List.of(entry)))));
            } else {
                double deviation = tally.degreesOfFreedom() == tally.count() - 1 ? tally.deviation() : Double.NaN;
                found.add(new Row(point, tally.mean(), (double) tally.count(), deviation, CommonSeeds.of(entries)));
            }
        }
        rows = List.copyOf(found);
    }

    static boolean isExact(Dataset data, int output) {
        double proof = 0;
        for (int point = 0; point < data.points(); point++) {
            Tally tally = data.tally(point, output);
            // A yes/no result, or one that is often 0, repeats itself however noisy it is.
            double share = data.kind(output) == OutputKind.YES_NO || tally.mean() == 0 || tally.mean() == 1
                    ? 0
                    : tally.mean() == Math.rint(tally.mean()) ? PROOF_OF_WHOLE_PAIR : 1;
            proof += tally.deviation() > 0 ? Double.NEGATIVE_INFINITY : share * tally.degreesOfFreedom();
        }
        return data.space().outputs().get(output).deterministic() || proof >= 1;
    }

    private static int[] sample(SearchContext context, int[] all) {
        int best = context.problem.objectives().isEmpty() ? 0 : MOST_ROWS / 2;
        int[] promising = best == 0 ? new int[0] : byPromise(context, all);
        return IntStream.concat(
                        Arrays.stream(promising).limit(best),
                        Arrays.stream(Statistics.thin(all.length, MOST_ROWS - best)))
                .distinct()
                .sorted()
                .map(i -> all[i])
                .toArray();
    }

    /**
     * Positions in {@code all}. The best of very many noisy points are the luckiest, and a model of those would promise
     * too much, so then the points count by how near they lie to the best one, or along a front by their runs and then the newest first.
     */
    private static int[] byPromise(SearchContext context, int[] all) {
        if (context.problem.hasSeveralObjectives()) {
            return context.objectiveOutputs().allMatch(context::isExact)
                    ? onFront(context, all)
                    : Statistics.order(
                            Statistics.tabulate(all.length, i -> -context.runsAt(all[i]) - (double) i / all.length));
        }
        int[] byCost = Statistics.order(
                Statistics.tabulate(all.length, i -> context.objective().sign() * context.objectiveAt(all[i])));
        if (all.length <= MOST_POINTS_RANKED_BY_RESULT
                || Arrays.stream(context.objectiveForm().outputs()).allMatch(context::isExact)) {
            return byCost;
        }
        double[] best = context.observed.get(all[byCost[0]]);
        return Statistics.order(Statistics.tabulate(
                all.length, i -> context.domain.squaredDistance(best, context.observed.get(all[i]))));
    }

    boolean isSeeded() {
        return rows.stream().anyMatch(row -> !row.seeds().isEmpty());
    }

    /** Positions in {@code all}, spread along the front of the results. */
    private static int[] onFront(SearchContext context, int[] all) {
        double[][] costs = Arrays.stream(all).mapToObj(context::costsAt).toArray(double[][]::new);
        List<Integer> front = Pareto.front(
                Arrays.stream(Statistics.thin(all.length, MOST_POINTS_COMPARED))
                        .filter(i -> context.hasObjectivesAt(all[i]))
                        .boxed()
                        .toList(),
                i -> costs[i]);
        return Arrays.stream(Statistics.thin(front.size(), MOST_ROWS / 2))
                .map(front::get)
                .toArray();
    }

    double[] column(ToDoubleFunction<Row> figure) {
        return rows.stream().mapToDouble(figure).toArray();
    }

    /** The share of two means' noise that comes from the same seeds. */
    static double overlap(Row a, Row b) {
        return a.seeds.isEmpty()
                ? 0
                : a.seeds.stream().filter(b.seeds::contains).count() / (a.count * b.count);
    }
}
