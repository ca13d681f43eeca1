package org.understudy.engine.internal.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;
import org.understudy.engine.internal.points.Encoding;

/**
 * The weighted average of members, and how much their regressors disagree.
 *
 * @param winsorised each regressor counts only up to a distance from the weighted median, so that one which explodes
 *     cannot carry the average with it; false in format 1
 * @param gain with {@code offset}, a straight line that the average is put through; see {@link #balanced}
 */
public record Blend(List<Member> members, boolean winsorised, double gain, double offset) {
    // The regressors of one member are averaged, so their own scatter overstates the error.
    private static final double SHARE_OF_SCATTER = 0.3;

    /** A judgement, in standard deviations of the output. It grows by this share of the median's size too. */
    private static final double REACH = 0.5;

    // Keep the balancing of a nearly flat blend from tilting it.
    private static final double LEAST_VARIANCE = 0.01;
    private static final double MOST_STRETCH = 0.5;

    public Blend(List<Member> members) {
        this(members, true, 1, 0);
    }

    public static Blend read(BinaryReader in) {
        List<Member> members = in.list(Member::read);
        return in.version() == 1
                ? new Blend(members, false, 1, 0)
                : new Blend(members, in.flag(), in.real(), in.real());
    }

    public void write(BinaryWriter out) {
        out.list(members, Member::write).flag(winsorised).real(gain).real(offset);
    }

    /**
     * Corrected so that its predictions at the points average what their runs do. Members shrink towards the quiet points,
     * which with skewed noise are the low ones, so the correction goes where the noise is.
     */
    public Blend balanced(Samples samples, Recipe.Units units, Progress progress) {
        if (!samples.isNoisy()) {
            return this;
        }
        Samples some = samples.thinned(Stacking.MOST_POINTS);
        int size = some.size();
        double[] fitted = Arrays.stream(Predictor.inBlocks(this::predict, some.features, size, progress))
                .map(mean -> Statistics.clamp(mean, units.min(), units.max()))
                .toArray();
        double[] deviations = Statistics.tabulate(
                size, i -> Math.sqrt(some.counts[i] * some.variance(i, some.misfitIsNoise ? 1 : 0)));
        double level = Statistics.mean(fitted);
        double usual = Statistics.mean(deviations);
        double slope = (VectorOps.dot(fitted, deviations, 0, size) / size - level * usual)
                / (Statistics.variance(fitted) + LEAST_VARIANCE);
        // Runs beyond a few add little to what is known of a point, and a search piles them up at one.
        double[] weights = Arrays.stream(some.counts).map(Math::sqrt).toArray();
        double shortfall = (VectorOps.dot(weights, some.targets, 0, size) - VectorOps.dot(weights, fitted, 0, size))
                / VectorOps.sum(weights, size);
        double stretch = Statistics.clamp(shortfall * slope / usual, -MOST_STRETCH, MOST_STRETCH);
        return new Blend(members, winsorised, 1 + stretch, shortfall - stretch * level);
    }

    /** Writes the means and, unless that is null, the variance among the members. */
    public void predict(
            double[][] features, int size, double[] means, double @Nullable [] disagreement, RowBuffers buffers) {
        double[][] values = values(features, size, buffers);
        double[] weights = weights();
        if (winsorised) {
            winsorise(values, weights, size);
        }
        Arrays.fill(means, 0, size, 0);
        VectorOps.addCombination(means, values, 0, values.length, weights, 0, 0, size);
        if (disagreement != null) {
            disagreement(values, weights, size, means, disagreement);
        }
        for (int i = 0; i < size; i++) {
            means[i] = gain * means[i] + offset;
        }
    }

    private void disagreement(double[][] values, double[] weights, int size, double[] means, double[] disagreement) {
        Arrays.fill(disagreement, 0, size, 0);
        double[] average = new double[size];
        int at = 0;
        for (Member member : members) {
            int count = member.regressors().size();
            Arrays.fill(average, 0);
            for (int end = at + count; at < end; at++) {
                VectorOps.addScaled(average, values[at], 1.0 / count, 0, size);
                VectorOps.addSquaredGap(disagreement, values[at], 0, SHARE_OF_SCATTER * weights[at], size);
            }
            VectorOps.addSquaredGap(disagreement, average, 0, (1 - SHARE_OF_SCATTER) * member.weight(), size);
        }
        for (int i = 0; i < size; i++) {
            disagreement[i] = Math.max(0, disagreement[i] - means[i] * means[i]);
        }
    }

    public double[] predict(double[][] features, int size) {
        double[] means = new double[size];
        for (int from = 0; from < size; from += RowBuffers.BLOCK) {
            int[] rows = IntStream.range(from, Math.min(size, from + RowBuffers.BLOCK))
                    .toArray();
            double[] block = new double[rows.length];
            predict(Statistics.select(features, rows), rows.length, block, null, new RowBuffers(rows.length));
            System.arraycopy(block, 0, means, from, rows.length);
        }
        return means;
    }

    /** The means, in an ONNX graph. */
    public Tensor export(Tensor features) {
        Tensor values = Tensor.join(members.stream()
                .flatMap(member -> member.regressors().stream())
                .map(regressor -> regressor.export(features))
                .toList());
        double[] weights = weights();
        if (winsorised) {
            // Summed in the order of weightedMedian, since rounding decides between two that share half the weight.
            Tensor below = values.row(0);
            for (int other = 0; other < weights.length; other++) {
                below = below.plus(values.ifBelow(values.columns(other), values.row(0), values.row(weights[other])));
            }
            Tensor median = below.ifBelow(values.row(0.5), values.row(Double.MAX_VALUE), values)
                    .least();
            Tensor reach = median.abs().plus(1).times(REACH);
            values = values.atMost(median.plus(reach)).atLeast(median.minus(reach));
        }
        return values.dot(weights, 0).times(gain).plus(offset);
    }

    public double[] gradient(double[] features) {
        List<Regressor> regressors =
                members.stream().flatMap(member -> member.regressors().stream()).toList();
        double[][] values = values(Statistics.columns(features), 1, new RowBuffers(1));
        double[] weights = weights();
        int middle = weightedMedian(values, weights, 0);
        double median = values[middle][0];
        double[] shares = new double[weights.length];
        for (int r = 0; r < weights.length; r++) {
            double gap = values[r][0] - median;
            if (winsorised && Math.abs(gap) > reach(median)) {
                shares[middle] += weights[r] * (1 + REACH * Math.signum(gap) * Math.signum(median));
            } else {
                shares[r] += weights[r];
            }
        }
        double[] gradient = new double[features.length];
        for (int r = 0; r < shares.length; r++) {
            VectorOps.addScaled(gradient, regressors.get(r).gradient(features), gain * shares[r], 0, gradient.length);
        }
        return gradient;
    }

    /** The mean square of the change when an input's values are shuffled among the points, halved, for each input. */
    public double[] influences(Encoding encoding, double[][] inputs, Progress progress) {
        double[][] sample = Statistics.select(inputs, Statistics.thin(inputs[0].length, RowBuffers.BLOCK));
        int size = sample[0].length;
        double[][] features = encoding.encode(sample);
        int[] sources = encoding.sources();
        double[] base = predict(features, size);
        double[] moved = new double[size];
        RowBuffers buffers = new RowBuffers(size);
        int[] shuffle = Seeds.permutation(size, new SplittableRandom(size));
        return Statistics.tabulate(inputs.length, input -> {
            if (encoding.ranges().get(input).featureCount() == 0) {
                return 0;
            }
            progress.checkpoint();
            double[][] changed = new double[features.length][];
            Arrays.setAll(changed, f -> sources[f] == input ? Statistics.select(features[f], shuffle) : features[f]);
            predict(changed, size, moved, null, buffers);
            return Statistics.mean(Statistics.tabulate(size, i -> Statistics.square(moved[i] - base[i]))) / 2;
        });
    }

    /** Brings each of {@code values[voter][point]} within reach of the weighted median at its point. */
    static void winsorise(double[][] values, double[] weights, int size) {
        for (int point = 0; point < size; point++) {
            boolean close = true;
            for (int r = 1; r < values.length && close; r++) {
                close = Math.abs(values[r][point] - values[0][point]) <= REACH / 2;
            }
            if (!close) {
                double median = values[weightedMedian(values, weights, point)][point];
                for (double[] row : values) {
                    row[point] = Statistics.clamp(row[point], median - reach(median), median + reach(median));
                }
            }
        }
    }

    private static double reach(double median) {
        return REACH * (1 + Math.abs(median));
    }

    /** The position of the least value that has half the weight at or below it. */
    private static int weightedMedian(double[][] values, double[] weights, int point) {
        int median = -1;
        for (int r = 0; r < values.length; r++) {
            double value = values[r][point];
            if (median < 0 || value < values[median][point]) {
                double below = 0;
                for (int other = 0; other < values.length; other++) {
                    below += values[other][point] <= value ? weights[other] : 0;
                }
                median = below >= 0.5 ? r : median;
            }
        }
        return Math.max(0, median);
    }

    private double[][] values(double[][] features, int size, RowBuffers buffers) {
        List<double[]> values = new ArrayList<>();
        for (Member member : members) {
            for (Regressor regressor : member.regressors()) {
                double[] row = new double[size];
                regressor.predict(features, size, row, buffers);
                values.add(row);
            }
        }
        return values.toArray(double[][]::new);
    }

    /** Of each regressor. */
    private double[] weights() {
        int count = 0;
        for (Member member : members) {
            count += member.regressors().size();
        }
        double[] weights = new double[count];
        int at = 0;
        for (Member member : members) {
            int own = member.regressors().size();
            Arrays.fill(weights, at, at + own, member.weight() / own);
            at += own;
        }
        return weights;
    }
}
