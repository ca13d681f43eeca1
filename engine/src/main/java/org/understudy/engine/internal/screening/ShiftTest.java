package org.understudy.engine.internal.screening;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.points.SingleRuns;

/**
 * Looks for one moment from which all results lie higher or lower, by the cumulative sums of the residuals' ranks: A. N.
 * Pettitt (1979), "A non-parametric approach to the change-point problem", Applied Statistics 28(2).
 */
final class ShiftTest {
    /** In standard errors: with a look at every moment, chance gets this far about once in 5,000 studies. */
    private static final double EVIDENCE = 4.5;

    // Judgements: a smaller shift, in deviations of the residuals and of the output, is not worth a warning.
    private static final double LEAST_OVER_RESIDUALS = 0.5;
    private static final double LEAST_OVER_OUTPUT = 0.05;

    private static final int LEAST_ON_A_SIDE = 5;

    /** A seed that so many runs share has its own level, which is no shift. */
    private static final int LEAST_BLOCK = 5;

    /** The position of the first run after it, among those tested, and by how much results rose. */
    record Shift(int first, double size) {}

    private ShiftTest() {}

    static Optional<Shift> find(SingleRuns runs, int[] tested, double[] heldOut) {
        if (tested.length < 2 * LEAST_ON_A_SIDE) {
            return Optional.empty();
        }
        OutputScale scale = OutputScale.of(Statistics.select(runs.values, tested), 0);
        double[] residuals = Statistics.tabulate(
                tested.length,
                k -> scale.standardise(runs.values[tested[k]]) - scale.standardise(heldOut[runs.rows[tested[k]]]));
        centreBlocks(runs, tested, residuals);
        // A point's runs share the model's error there, so those in a row count as one.
        int[] starts = IntStream.rangeClosed(0, tested.length)
                .filter(k -> k == 0 || k == tested.length || runs.rows[tested[k]] != runs.rows[tested[k - 1]])
                .toArray();
        int size = starts.length - 1;
        if (size < 2 * LEAST_ON_A_SIDE) {
            return Optional.empty();
        }
        double[] means = Statistics.tabulate(
                size, i -> Statistics.mean(Arrays.copyOfRange(residuals, starts[i], starts[i + 1])));
        double[] ranks = new double[size];
        int[] order = Statistics.order(means);
        IntStream.range(0, size).forEach(rank -> ranks[order[rank]] = rank);
        double[] byRank = scores(ranks);
        double[] byValue = scores(means);
        // Ranks resist a long tail, but they also move when only the noise's skew does, which leaves the mean alone.
        int at = Statistics.argMax(Statistics.tabulate(size, i -> Math.min(byRank[i], byValue[i])));
        if (!(byRank[at] > EVIDENCE && byValue[at] > EVIDENCE)) {
            return Optional.empty();
        }
        double shift = Statistics.mean(Arrays.copyOfRange(means, at, size)) - Statistics.mean(Arrays.copyOf(means, at));
        return Math.abs(shift)
                        > Math.max(LEAST_OVER_OUTPUT, LEAST_OVER_RESIDUALS * Math.sqrt(Statistics.variance(means)))
                ? Optional.of(new Shift(starts[at], shift * scale.spread()))
                : Optional.empty();
    }

    /** For each position, the difference between the means before it and from it on, in standard errors. */
    private static double[] scores(double[] values) {
        int size = values.length;
        double mean = Statistics.mean(values);
        double variance = Statistics.variance(values) + Double.MIN_NORMAL;
        double[] scores = new double[size];
        double sum = 0;
        for (int before = 1; before <= size - LEAST_ON_A_SIDE; before++) {
            sum += values[before - 1] - mean;
            scores[before] = before < LEAST_ON_A_SIDE
                    ? 0
                    : Math.abs(sum) / Math.sqrt(variance * before * (size - before) / size);
        }
        return scores;
    }

    private static void centreBlocks(SingleRuns runs, int[] tested, double[] residuals) {
        IntStream.range(0, tested.length)
                .filter(k -> runs.stream(tested[k]) != null)
                .boxed()
                .collect(Collectors.groupingBy(k -> runs.stream(tested[k])))
                .values()
                .stream()
                .filter(block -> block.size() >= LEAST_BLOCK)
                .forEach(block -> {
                    double mean = block.stream().mapToDouble(k -> residuals[k]).sum() / block.size();
                    block.forEach(k -> residuals[k] -= mean);
                });
    }
}
