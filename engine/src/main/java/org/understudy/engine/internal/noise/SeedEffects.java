package org.understudy.engine.internal.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.points.SingleRuns;

/**
 * The luck that runs with the same seed have in common, as a random block effect. It cancels between points, but it
 * averages out of the level only as seeds are added. See X. Chen, B. E. Ankenman and B. L. Nelson (2012), "The effects of
 * common random numbers on stochastic kriging metamodels", ACM Transactions on Modeling and Computer Simulation 22(2).
 */
public final class SeedEffects {
    // In standard errors. Equal seeds are expected to share luck, while replication numbers must show that they do.
    private static final double EVIDENCE_FOR_SEEDS = 2;
    private static final double EVIDENCE_FOR_NUMBERS = 3.5;

    /** Leaves every point some noise of its own, so that no weight is infinite. */
    private static final double MOST_CORRELATION = 0.99;

    private static final int LEAST_POINTS = 4;
    private static final int SWEEPS = 150; // Backfitting has settled by then.

    /** The weight of differences between points, which compare seeds that never meet at one but hold the model's error. */
    private static final double BETWEEN_POINTS = 0.03;

    private static final int MOST_POINTS_TO_PAIR = 500; // A bound on cost.

    /** The share of a run's variance that it has in common with runs of its seed at nearby points. */
    public final double correlation;

    /** How many equally used seeds would leave as much luck in the level; 0 if runs share none. */
    public final double seeds;

    /** How far the luck of its own seeds moves each point's mean, beside that of all seeds. */
    public final double[] offsets;

    private SeedEffects(double correlation, double seeds, double[] offsets) {
        this.correlation = correlation;
        this.seeds = seeds;
        this.offsets = offsets;
    }

    static SeedEffects none(int points) {
        return new SeedEffects(0, 0, new double[points]);
    }

    /** From estimates of the points' means that did not use their own runs, and the deviation of a run at each. */
    static SeedEffects of(
            ObservedPoints observed, OutputScale scale, double[][] features, double[] means, double[] deviations) {
        SingleRuns log = observed.singleRuns;
        int[] runs = Arrays.stream(log.typical())
                .filter(run -> log.stream(run) != null)
                .toArray();
        Map<Number, Integer> blockOfStream = new HashMap<>();
        int[] blocks = Arrays.stream(runs)
                .map(run -> blockOfStream.computeIfAbsent(log.stream(run), stream -> blockOfStream.size()))
                .toArray();
        if (observed.size() < LEAST_POINTS
                || blockOfStream.size() > runs.length / 2
                || runs.length == 0
                || Statistics.min(deviations) == 0) {
            return none(observed.size());
        }
        boolean seeded = blockOfStream.keySet().stream().allMatch(stream -> stream instanceof Long);
        int[] rows = Arrays.stream(runs).map(run -> log.rows[run]).toArray();
        double[] residuals = Statistics.tabulate(
                runs.length, k -> (scale.standardise(log.values[runs[k]]) - means[rows[k]]) / deviations[rows[k]]);
        Layout layout = new Layout(rows, blocks, observed.size(), blockOfStream.size());
        double seeds = Statistics.square(log.typical().length)
                / VectorOps.dot(layout.perBlock, layout.perBlock, 0, layout.perBlock.length);
        if (blockOfStream.size() == 1) {
            // With one seed nothing shows how much is luck. Nor is it known to be shared, if it gave a point two
            // results.
            return new SeedEffects(
                    0,
                    seeded && Statistics.max(layout.perPoint) == 1 && seeds < 2 ? 1 : 0,
                    new double[observed.size()]);
        }
        double needed = seeded ? EVIDENCE_FOR_SEEDS : EVIDENCE_FOR_NUMBERS;
        double[] effects = new double[blockOfStream.size()];
        double common = layout.fitEffects(residuals, effects, needed);
        double correlation = Math.min(
                MOST_CORRELATION, Math.max(common, layout.correlationOfNeighbours(features, residuals, needed)));
        if (correlation == 0) {
            return none(observed.size());
        }
        double[] offsets = Layout.means(rows, layout.perPoint, k -> effects[blocks[k]]);
        double average = Statistics.mean(Statistics.tabulate(rows.length, k -> effects[blocks[k]]));
        Arrays.setAll(offsets, i -> layout.perPoint[i] == 0 ? 0 : (offsets[i] - average) * deviations[i]);
        return new SeedEffects(correlation, Math.max(2, seeds), offsets);
    }

    /** The variance that the seeds' luck leaves in the model, in run variances, for an error with this t distribution. */
    public double luckShare(double errorFreedom) {
        if (seeds <= 1) {
            return seeds;
        }
        // Few seeds tell their own scatter poorly.
        double widening = new StudentT(seeds - 1).halfWidth(0.95) / new StudentT(errorFreedom).halfWidth(0.95);
        return correlation / seeds * widening * widening;
    }

    /** Which point and which block each run belongs to. */
    private static final class Layout {
        private final int[] rows;
        private final int[] blocks;
        private final double[] perPoint;
        private final double[] perBlock;

        Layout(int[] rows, int[] blocks, int points, int blockCount) {
            this.rows = rows;
            this.blocks = blocks;
            perPoint = new double[points];
            perBlock = new double[blockCount];
            Arrays.stream(rows).forEach(row -> perPoint[row]++);
            Arrays.stream(blocks).forEach(block -> perBlock[block]++);
        }

        static double[] means(int[] groups, double[] sizes, IntToDoubleFunction value) {
            double[] means = new double[sizes.length];
            for (int k = 0; k < groups.length; k++) {
                means[groups[k]] += value.applyAsDouble(k) / sizes[groups[k]];
            }
            return means;
        }

        /** A two-way analysis of variance. Writes the shrunk effects, and returns their share of the variance; 0 if in doubt. */
        double fitEffects(double[] residuals, double[] effects, double needed) {
            double[] raw = new double[effects.length];
            double before = withinSquares(residuals, raw);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                double[] levels = pointLevels(residuals, raw);
                double[] next = means(blocks, perBlock, k -> residuals[k] - (1 - BETWEEN_POINTS) * levels[rows[k]]);
                System.arraycopy(next, 0, raw, 0, raw.length);
            }
            double contrasts = rows.length
                    - Arrays.stream(perPoint).filter(count -> count > 1).count();
            double between = effects.length - 1;
            double after = withinSquares(residuals, raw);
            double error = after / Math.max(1, contrasts - between) + 1e-12;
            double ratio = (before - after) / between / error;
            // Paulson's normal approximation to the F distribution.
            double a = 2 / (9 * between);
            double b = 2 / (9 * Math.max(1, contrasts - between));
            double root = Math.cbrt(ratio);
            if (contrasts <= between || !(((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root * root) > needed)) {
                return 0;
            }
            double variance = (ratio - 1) * error * between / contrasts;
            Arrays.setAll(effects, block -> raw[block] * variance / (variance + error / perBlock[block]));
            return variance / (variance + error);
        }

        /** A replicated point has a level of its own, so that the estimate's error there does not count. */
        private double[] pointLevels(double[] residuals, double[] effects) {
            double[] levels = means(rows, perPoint, k -> residuals[k] - effects[blocks[k]]);
            Arrays.setAll(levels, row -> perPoint[row] > 1 ? levels[row] : 0);
            return levels;
        }

        private double withinSquares(double[] residuals, double[] effects) {
            double[] levels = pointLevels(residuals, effects);
            return IntStream.range(0, rows.length)
                    .mapToDouble(k -> Statistics.square(residuals[k] - effects[blocks[k]] - levels[rows[k]]))
                    .sum();
        }

        /**
         * A seed that is lucky in one region may be unlucky in another, and a model learns that too. It shows in how the
         * runs of a point and of its nearest neighbour move together.
         */
        double correlationOfNeighbours(double[][] features, double[] residuals, double needed) {
            Map<Integer, Map<Integer, Double>> byPoint = new TreeMap<>();
            for (int k = 0; k < rows.length; k++) {
                if (perPoint[rows[k]] > 1 && (byPoint.size() < MOST_POINTS_TO_PAIR || byPoint.containsKey(rows[k]))) {
                    byPoint.computeIfAbsent(rows[k], row -> new TreeMap<>()).put(blocks[k], residuals[k]);
                }
            }
            int[] points = byPoint.keySet().stream().mapToInt(Integer::intValue).toArray();
            List<Map<Integer, Double>> runs = List.copyOf(byPoint.values());
            double[][] columns = Statistics.select(features, points);
            double products = 0;
            double squares = Double.MIN_NORMAL;
            double productSquares = 0;
            for (int a = 0; a < points.length && points.length > 1; a++) {
                double[] closeness = new double[points.length];
                for (double[] column : columns) {
                    VectorOps.addSquaredGap(closeness, column, column[a], -1, points.length);
                }
                closeness[a] = Double.NEGATIVE_INFINITY;
                Map<Integer, Double> other = runs.get(Statistics.argMax(closeness));
                double[] mine = centred(runs.get(a), other);
                double[] theirs = centred(other, runs.get(a));
                for (int i = 0; i < mine.length; i++) {
                    products += mine[i] * theirs[i];
                    squares += (mine[i] * mine[i] + theirs[i] * theirs[i]) / 2;
                    productSquares +=
                            Statistics.square(mine[i] * theirs[i]) * mine.length / Math.max(1, mine.length - 1);
                }
            }
            // Most pairs are counted from both ends, which doubles the variance.
            return products > needed * Math.sqrt(2 * productSquares) ? products / squares : 0;
        }

        /** The values of the blocks that both have, less their mean. */
        private static double[] centred(Map<Integer, Double> runs, Map<Integer, Double> other) {
            double[] values = runs.entrySet().stream()
                    .filter(run -> other.containsKey(run.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .toArray();
            double mean = Statistics.mean(values);
            return Arrays.stream(values).map(value -> value - mean).toArray();
        }
    }
}
