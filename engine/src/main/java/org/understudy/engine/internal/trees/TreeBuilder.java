package org.understudy.engine.internal.trees;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;

/** Grows one tree: at each node it draws a cut in every feature, and takes the one that lowers the squared error most. */
final class TreeBuilder {
    /** A split must gain this many times what noise alone would; a judgement, low since the forest averages. */
    private static final double LEAST_GAIN_OVER_NOISE = 2;

    /** Bounds the size of a tree: a node with no more than this share of the points is not split. */
    private static final double LEAST_SHARE_TO_SPLIT = 0.002;

    private static final double NARROWEST_RAMP = 1e-9; // In ranges; values closer than this differ by rounding.

    private final Samples samples;
    private final SplittableRandom random;
    private final Progress progress;
    private final int[] rows;
    private final int[] features;
    private final double[] starts;
    private final double[] ends;
    private int nodes;

    private TreeBuilder(Samples samples, int[] rows, SplittableRandom random, Progress progress) {
        this.progress = progress;
        this.samples = samples;
        this.rows = rows.clone();
        this.random = random;
        features = new int[2 * rows.length];
        starts = new double[features.length];
        ends = new double[features.length];
    }

    static Tree grow(Samples samples, int[] rows, SplittableRandom random, Progress progress) {
        TreeBuilder builder = new TreeBuilder(samples, rows, random, progress);
        builder.grow(0, rows.length, 0);
        int nodes = builder.nodes;
        return new Tree(
                Arrays.copyOf(builder.features, nodes),
                Arrays.copyOf(builder.starts, nodes),
                Arrays.copyOf(builder.ends, nodes));
    }

    private void grow(int from, int to, int depth) {
        double runs = 0;
        double sum = 0;
        double noise = 0;
        for (int at = from; at < to; at++) {
            int row = rows[at];
            runs += samples.counts[row];
            sum += samples.counts[row] * samples.targets[row];
            noise += samples.counts[row] * samples.noise[row];
        }
        int node = nodes++;
        double mean = sum / runs;
        features[node] = Tree.LEAF;
        starts[node] = mean;
        if (to - from <= Math.max(1, LEAST_SHARE_TO_SPLIT * rows.length) || depth == Tree.MOST_DEPTH) {
            return;
        }
        progress.checkpoint();
        double bestGain = LEAST_GAIN_OVER_NOISE * noise / (to - from) + 1e-20;
        double bestCut = 0;
        int best = Tree.LEAF;
        // From a random feature on, so that ties favour none.
        int first = random.nextInt(samples.width());
        for (int turn = 0; turn < samples.width(); turn++) {
            int feature = (first + turn) % samples.width();
            double cut = drawCut(samples.features[feature], from, to);
            double gain = Double.isNaN(cut) ? 0 : gain(samples.features[feature], cut, from, to, mean, runs);
            if (gain > bestGain * (1 + 1e-6)) {
                bestGain = gain;
                bestCut = cut;
                best = feature;
            }
        }
        if (best != Tree.LEAF) {
            int middle = split(node, best, bestCut, from, to);
            grow(from, middle, depth + 1);
            grow(middle, to, depth + 1);
        }
    }

    /** NaN if the feature does not vary here. */
    private double drawCut(double[] column, int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = from; at < to; at++) {
            double value = column[rows[at]];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return high - low > NARROWEST_RAMP ? random.nextDouble(low, high) : Double.NaN;
    }

    private double gain(double[] column, double cut, int from, int to, double mean, double runs) {
        double leftRuns = 0;
        double leftSum = 0;
        for (int at = from; at < to; at++) {
            int row = rows[at];
            if (column[row] <= cut) {
                leftRuns += samples.counts[row];
                leftSum += samples.counts[row] * (samples.targets[row] - mean);
            }
        }
        return leftSum * leftSum * runs / (leftRuns * (runs - leftRuns));
    }

    /** Makes the node a ramp across the gap at the cut, and returns where the rows of its right branch start. */
    private int split(int node, int feature, double cut, int from, int to) {
        features[node] = feature;
        starts[node] = Double.NEGATIVE_INFINITY;
        ends[node] = Double.POSITIVE_INFINITY;
        int middle = from;
        for (int at = from; at < to; at++) {
            int row = rows[at];
            double value = samples.features[feature][row];
            if (value <= cut) {
                starts[node] = Math.max(starts[node], value);
                rows[at] = rows[middle];
                rows[middle++] = row;
            } else {
                ends[node] = Math.min(ends[node], value);
            }
        }
        return middle;
    }
}
