package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.ObservedPoints;

/**
 * The error between the levels of a lattice, which no held-out point can show. It is taken to be a share of the bend
 * that the model has there beyond what one level fewer would have revealed.
 */
final class LatticeGaps {
    private static final int PROBES = 40;
    /** By the number of levels: two, three, and more. */
    private static final double[] SHARES = {0.1, 0.25, 0.6};

    private final double[][] levels;
    /** For each input, the variance in the middle of each gap. */
    private final double[][] variances;

    private LatticeGaps(double[][] levels, double[][] variances) {
        BinaryReader.require(
                levels.length == variances.length
                        && IntStream.range(0, levels.length)
                                .allMatch(input -> variances[input].length == Math.max(0, levels[input].length - 1)),
                "its lattice does not match");
        this.levels = levels;
        this.variances = variances;
    }

    static LatticeGaps of(ObservedPoints observed, Encoding encoding, Blend blend, Progress progress) {
        double[][] sample = Statistics.select(observed.inputs, Statistics.thin(observed.size(), PROBES));
        double[][] levels = IntStream.range(0, sample.length)
                .mapToObj(observed::latticeLevels)
                .toArray(double[][]::new);
        int size = sample[0].length;
        double[][] features = encoding.encode(sample);
        int[] sources = encoding.sources();
        double[][] variances = new double[levels.length][];
        for (int input = 0; input < levels.length; input++) {
            InputRange range = encoding.ranges().get(input);
            int feature = Arrays.binarySearch(sources, input);
            variances[input] = feature < 0
                    ? new double[Math.max(0, levels[input].length - 1)]
                    : measure(levels[input], value -> {
                        progress.checkpoint();
                        double[][] moved = features.clone();
                        moved[feature] = Statistics.tabulate(size, i -> range.position(value));
                        return blend.predict(moved, size);
                    });
        }
        return new LatticeGaps(levels, variances);
    }

    private static double[] measure(double[] levels, Function<Double, double[]> modelAt) {
        double[][] atLevels = Arrays.stream(levels).mapToObj(modelAt::apply).toArray(double[][]::new);
        int nodes = Math.min(3, levels.length - 1);
        return Statistics.tabulate(Math.max(0, levels.length - 1), gap -> {
            double middle = levels[gap] / 2 + levels[gap + 1] / 2;
            double[] difference = modelAt.apply(middle);
            int first = Math.min(gap, levels.length - nodes);
            for (int node = first; node < first + nodes; node++) {
                double lagrange = 1;
                for (int other = first; other < first + nodes; other++) {
                    lagrange *= other == node
                            ? 1
                            : Statistics.clamp(
                                    (middle / 2 - levels[other] / 2) / (levels[node] / 2 - levels[other] / 2), -3, 3);
                }
                VectorOps.addScaled(difference, atLevels[node], -lagrange, 0, difference.length);
            }
            // Levels that nearly coincide make the interpolation unsound; the step across the gap bounds the bend.
            double[] step = atLevels[gap + 1].clone();
            VectorOps.addScaled(step, atLevels[gap], -1, 0, step.length);
            return Statistics.square(SHARES[nodes - 1])
                    * Math.min(Statistics.meanSquare(difference), Statistics.meanSquare(step) + 0.01);
        });
    }

    static LatticeGaps read(BinaryReader in) {
        return new LatticeGaps(in.table(), in.table());
    }

    void write(BinaryWriter out) {
        out.table(levels).table(variances);
    }

    double variance(int input, double value) {
        int gap = -Arrays.binarySearch(levels[input], value) - 2;
        if (gap < 0 || gap >= variances[input].length) {
            return 0;
        }
        double share = (value / 2 - levels[input][gap] / 2) / (levels[input][gap + 1] / 2 - levels[input][gap] / 2);
        return variances[input][gap] * Statistics.square(4 * share * (1 - share));
    }
}
