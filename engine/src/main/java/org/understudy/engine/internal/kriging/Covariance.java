package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/** A kernel with its parameters, between any point and a fixed set of support points. Immutable. */
final class Covariance {
    /** How many rows {@link #row} needs to work in. */
    static final int WORK_ROWS = 3;

    final Kernel kernel;
    final double[] parameters;
    final double variance;
    /** The support's features, warped and divided by their lengths. */
    final double[][] support;
    /** For a product, each input's {@code b / (1 + b)}. */
    final double[] shares;

    final double[] scales;
    final double[] warps;

    Covariance(Kernel kernel, double[] parameters, double[][] features) {
        BinaryReader.require(
                parameters.length >= kernel.parameterCount() && kernel.inputs <= features.length,
                "a kernel does not match its parameters");
        this.kernel = kernel;
        this.parameters = parameters;
        variance = Math.exp(parameters[Kernel.VARIANCE]);
        scales = Statistics.tabulate(
                features.length, feature -> Math.exp(parameters[kernel.inverseLength(kernel.groups[feature])]));
        shares = Statistics.tabulate(
                kernel.product ? kernel.inputs : 0, input -> 1 / (1 + Math.exp(-parameters[kernel.strength(input)])));
        warps = new double[features.length];
        for (int i = 0; i < kernel.warped.length; i++) {
            warps[kernel.warped[i]] = parameters[kernel.warp(i)];
        }
        support = new double[features.length][features[0].length];
        place(features, features[0].length, support);
    }

    /** Warps and scales features as the support's were. */
    void place(double[][] features, int size, double[][] placed) {
        for (int feature = 0; feature < scales.length; feature++) {
            InputWarp.apply(warps[feature], features[feature], placed[feature], size);
            VectorOps.scale(placed[feature], scales[feature], 0, size);
        }
    }

    /** The covariances of one placed point with the first {@code size} support points. */
    void row(double[][] placed, int point, int size, double[] row, double[][] work) {
        if (!kernel.product) {
            squares(placed, point, 0, scales.length, size, work[0]);
            kernel.correlation.correlate(work[0], row, work[1], size);
            VectorOps.scale(row, variance, 0, size);
            return;
        }
        Arrays.fill(row, 0, size, variance);
        for (int first = 0; first < scales.length; first = end(first)) {
            squares(placed, point, first, end(first), size, work[0]);
            kernel.correlation.correlate(work[0], work[2], work[1], size);
            double share = shares[kernel.groups[first]];
            multiplyByFactor(row, work[2], share, size);
        }
    }

    /** What {@link #place} and {@link #row} compute, in an ONNX graph: a column for each support point. */
    Tensor export(Tensor features) {
        Tensor placed = InputWarp.export(warps, features).times(scales);
        if (!kernel.product) {
            return kernel.correlation.export(squares(placed, 0, scales.length)).times(variance);
        }
        Tensor row = placed.row(variance);
        for (int first = 0; first < scales.length; first = end(first)) {
            double share = shares[kernel.groups[first]];
            row = row.times(kernel.correlation
                    .export(squares(placed, first, end(first)))
                    .times(share)
                    .plus(1 - share));
        }
        return row;
    }

    /** Feature by feature, since expanding the square into a matrix product would cancel digits that the weights need. */
    private Tensor squares(Tensor placed, int first, int end) {
        return IntStream.range(first, end)
                .mapToObj(feature ->
                        placed.columns(feature).minus(support[feature]).squared())
                .reduce(Tensor::plus)
                .orElseThrow();
    }

    /** The feature after the last one of the same input. */
    int end(int feature) {
        int end = feature + 1;
        while (end < scales.length && kernel.groups[end] == kernel.groups[feature]) {
            end++;
        }
        return end;
    }

    void squares(double[][] placed, int point, int first, int end, int size, double[] squares) {
        Arrays.fill(squares, 0, size, 0);
        for (int feature = first; feature < end; feature++) {
            VectorOps.addSquaredGap(squares, support[feature], placed[feature][point], 1, size);
        }
    }

    private static void multiplyByFactor(double[] row, double[] correlations, double share, int size) {
        for (int i = 0; i < size; i++) {
            row[i] *= 1 - share + share * correlations[i];
        }
    }
}
