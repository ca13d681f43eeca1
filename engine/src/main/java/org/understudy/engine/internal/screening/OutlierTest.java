package org.understudy.engine.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.SingleRuns;

/**
 * Finds runs that lie far from what two different models expect, and are set off from all other runs by a gap that the
 * tail of those does not explain. An honest long tail has no such gap.
 */
final class OutlierTest {
    /** A run's size is its residual over this quantile of the residuals at like levels; 1.28 deviations if normal. */
    private static final double SCALE_QUANTILE = 0.8;

    private static final int LEVEL_GROUPS = 4;
    private static final int LEAST_GROUP = 20;
    private static final int LEAST_RUNS = 12;

    /** A residual below this share of the output's usual spread harms nobody, however exact the rest is. */
    private static final double LEAST_SCALE = 0.07;

    // Judgements, tried on the calibration benchmark.
    private static final double DOUBTFUL_SIZE = 4;
    private static final double OUTLIER_SIZE = 7;
    private static final double LEAST_GAP = 2;
    private static final double FALSE_ALARM = 1e-3;

    /** More outliers than this share are a part of the response. */
    private static final double MOST_SHARE = 0.1;

    /** A value that this share of the runs has, such as no loss, says nothing of how the others scatter. */
    private static final double COMMON_VALUE = 0.3;

    // A response blows up if its extreme lies this many times as far from the median as its quartile does.
    private static final double BLOW_UP = 6;
    private static final double TREND_QUANTILE = 0.8;

    private final SingleRuns runs;
    private final int[] tested;
    private final double[] levels;
    private final double[] sizes;

    /** The tested runs' positions, from the largest size down. */
    private final int[] ranking;

    /** From two estimates of each point's mean that did not use its runs. */
    OutlierTest(ObservedPoints observed, int[] among, double[] first, double[] second) {
        runs = observed.singleRuns;
        Map<Double, Long> frequencies = Arrays.stream(among)
                .mapToObj(run -> runs.values[run])
                .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        int[] varied = Arrays.stream(among)
                .filter(run -> frequencies.getOrDefault(runs.values[run], 0L) < COMMON_VALUE * among.length)
                .toArray();
        tested = varied.length < LEAST_RUNS ? new int[0] : varied;
        double[] values = Statistics.select(runs.values, tested);
        levels = Statistics.tabulate(
                tested.length, k -> first[runs.rows[tested[k]]] / 2 + second[runs.rows[tested[k]]] / 2);
        double[] byFirst = Statistics.tabulate(tested.length, k -> Math.abs(values[k] - first[runs.rows[tested[k]]]));
        double[] bySecond = Statistics.tabulate(tested.length, k -> Math.abs(values[k] - second[runs.rows[tested[k]]]));
        sizes = new double[tested.length];
        int[] byLevel = Statistics.order(levels);
        int groups = Math.min(tested.length, Math.max(1, Math.min(LEVEL_GROUPS, tested.length / LEAST_GROUP)));
        for (int group = 0; group < groups; group++) {
            int[] members =
                    Arrays.copyOfRange(byLevel, group * tested.length / groups, (group + 1) * tested.length / groups);
            double scale = Math.min(
                    Statistics.quantile(Statistics.select(byFirst, members), SCALE_QUANTILE),
                    Statistics.quantile(Statistics.select(bySecond, members), SCALE_QUANTILE));
            double spread = Statistics.quantile(values, 1 - MOST_SHARE) - Statistics.quantile(values, MOST_SHARE);
            double least = Math.max(LEAST_SCALE * spread, observed.bounds.isWhole() ? 1 : Double.MIN_NORMAL);
            Arrays.stream(members).forEach(k -> sizes[k] = Math.min(byFirst[k], bySecond[k]) / Math.max(scale, least));
        }
        // Among summaries, one of fewer runs than is usual may lie further out.
        double[] counts = Statistics.tabulate(
                tested.length, k -> runs.entries.get(tested[k]).count());
        double usualCount = tested.length == 0 ? 1 : Statistics.quantile(counts, 0.5);
        Arrays.setAll(sizes, k -> sizes[k] * Math.sqrt(Math.min(1, counts[k] / usualCount)));
        ranking = Statistics.order(Arrays.stream(sizes).map(size -> -size).toArray());
    }

    /** The runs to keep out of the models that give the verdict. */
    BitSet doubtful() {
        BitSet doubtful = new BitSet();
        Arrays.stream(ranking)
                .limit(most())
                .filter(k -> sizes[k] > DOUBTFUL_SIZE)
                .forEach(k -> doubtful.set(tested[k]));
        return doubtful;
    }

    int[] outliers(double[][] features) {
        int count = tested.length == 0 ? 0 : most();
        while (count > 0 && !standOut(count)) {
            count--;
        }
        int[] found = Arrays.copyOf(ranking, count);
        if (count == 0 || formCluster(found, features)) {
            return new int[0];
        }
        double[] others =
                Statistics.tabulate(tested.length - count, k -> runs.values[tested[ranking[found.length + k]]]);
        return Arrays.stream(found)
                .filter(k -> !followsTrend(k, others))
                .map(k -> tested[k])
                .sorted()
                .toArray();
    }

    private int most() {
        return Math.max(1, (int) (MOST_SHARE * tested.length));
    }

    /**
     * Whether so many of the largest are set off from the rest. In a Pareto tail the log of the gap below the k largest is
     * exponential, with a mean of the tail's index over k; Hill's estimator gives that index.
     */
    private boolean standOut(int count) {
        int tail = Math.min(Math.max(LEAST_RUNS / 2, most()), tested.length - count - 1);
        double[] logs = Statistics.tabulate(tail + 1, k -> Math.log(Math.max(1, sizes[ranking[count + k]])));
        double index = (VectorOps.sum(logs, tail) - tail * logs[tail]) / tail;
        double least = sizes[ranking[count - 1]];
        return least > OUTLIER_SIZE
                && Math.log(least) - logs[0] > Math.max(Math.log(LEAST_GAP), -Math.log(FALSE_ALARM) * index / count);
    }

    /** Runs that are each other's nearest neighbours show a cliff, where slips would fall anywhere. */
    private boolean formCluster(int[] found, double[][] features) {
        return found.length > 1
                && Arrays.stream(found).allMatch(k -> {
                    double[] squares = new double[features[0].length];
                    for (double[] column : features) {
                        VectorOps.addSquaredGap(squares, column, column[runs.rows[tested[k]]], 1, squares.length);
                    }
                    double nearest = Arrays.stream(found)
                            .filter(other -> other != k)
                            .mapToDouble(other -> squares[runs.rows[tested[other]]])
                            .min()
                            .orElseThrow();
                    // Its own point, and one more, may be closer.
                    return Arrays.stream(squares)
                                    .filter(square -> square < nearest)
                                    .count()
                            <= 2;
                });
    }

    /** Whether the other runs already blow up on this side, and were expected to do so at this very point. */
    private boolean followsTrend(int k, double[] others) {
        boolean high = runs.values[tested[k]] > levels[k];
        double median = Statistics.quantile(others, 0.5);
        double extreme = Math.abs(Statistics.quantile(others, high ? 1 : 0) - median);
        double quartile = Math.abs(Statistics.quantile(others, high ? 0.75 : 0.25) - median);
        boolean expected = high
                ? levels[k] >= Statistics.quantile(levels, TREND_QUANTILE)
                : levels[k] <= Statistics.quantile(levels, 1 - TREND_QUANTILE);
        return expected && extreme > BLOW_UP * quartile;
    }
}
