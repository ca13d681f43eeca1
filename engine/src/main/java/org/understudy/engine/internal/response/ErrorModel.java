package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * How far the model's mean may be from the true one, as a standardised variance: the held-out errors of the points
 * nearby, plus the members' disagreement, growing with the distance from the data.
 */
final class ErrorModel {
    private static final double LEAST_VARIANCE = 1e-24;
    private static final double LEAST_INFLUENCE = 0.02;
    private static final double PRIOR_POINTS = 0.1;
    private static final double DISAGREEMENT = 1;
    private static final double EXTRAPOLATION = 1;
    private static final int FEW = 4;

    private final List<Extent> extents;
    /** Each input's share of the output's variance; 1 where nothing is known. */
    private final double[] influences;

    private final double[][] positions;
    private final double[] squaredErrors;
    private final double spacing;
    private final double factor;

    private ErrorModel(
            List<Extent> extents,
            double[] influences,
            double[][] inputs,
            double[] squaredErrors,
            double spacing,
            double factor) {
        this.extents = extents;
        this.influences = influences;
        this.squaredErrors = squaredErrors;
        this.spacing = spacing;
        this.factor = factor;
        positions = IntStream.range(0, inputs.length)
                .mapToObj(input -> Statistics.tabulate(squaredErrors.length, i -> coordinate(input, inputs[input][i])))
                .toArray(double[][]::new);
    }

    /** From each held-out point's estimate of the model's squared error there, with run noise taken out. */
    static ErrorModel fit(List<Extent> extents, double[] measuredInfluences, HeldOut heldOut, double[] squaredErrors) {
        int size = heldOut.size();
        double[] influences = Statistics.tabulate(
                extents.size(),
                input -> size < FEW || extents.get(input).featureCount() == 0
                        ? 1
                        : Math.max(LEAST_INFLUENCE, measuredInfluences[input]));
        ErrorModel draft = new ErrorModel(extents, influences, heldOut.inputs, squaredErrors, 1, 1);
        if (size < FEW) {
            return draft;
        }
        int[] picks = Statistics.thin(size, 600);
        double[] distances = new double[size];
        double[] nearest =
                Statistics.tabulate(picks.length, i -> draft.measure(heldOut.inputs, picks[i], picks[i], distances));
        double spacing = Math.max(1e-12, Statistics.quantile(nearest, 0.9));
        ErrorModel spaced = new ErrorModel(extents, influences, heldOut.inputs, squaredErrors, spacing, 1);
        double[] ratios = Statistics.tabulate(
                picks.length,
                i -> squaredErrors[picks[i]]
                        / spaced.variance(
                                heldOut.inputs, picks[i], picks[i], heldOut.disagreement[picks[i]], distances));
        double byQuantile = Statistics.quantile(ratios, 0.95) / Statistics.square(1.96);
        double byMean = Statistics.mean(Arrays.stream(ratios)
                .map(ratio -> Math.min(ratio, 16 * byQuantile))
                .toArray());
        return new ErrorModel(
                extents, influences, heldOut.inputs, squaredErrors, spacing, 0.7 * (byQuantile + byMean) / 2);
    }

    static ErrorModel read(Source source, HeldOut heldOut) {
        return new ErrorModel(
                source.list(Extent::read),
                source.reals(),
                heldOut.inputs,
                source.reals(),
                source.real(),
                source.real());
    }

    void write(Sink sink) {
        sink.list(extents, Extent::write)
                .reals(influences)
                .reals(squaredErrors)
                .real(spacing)
                .real(factor);
    }

    boolean extrapolates(int input, double value) {
        return extents.get(input).excludes(value);
    }

    /** The degrees of freedom of the error's distribution, whose tails are heavier than normal even with much data. */
    double freedom() {
        return Statistics.clamp(squaredErrors.length - 1, 1, 8);
    }

    double[] variances(double[][] inputs, double[] disagreement, int size) {
        double[] distances = new double[squaredErrors.length];
        return Statistics.tabulate(
                size, point -> variance(inputs, point, -1, disagreement[point], distances) + outside(inputs, point));
    }

    /** At one of the held-out points, as if it were new. */
    double varianceAt(HeldOut heldOut, int point) {
        return variance(heldOut.inputs, point, point, heldOut.disagreement[point], new double[squaredErrors.length]);
    }

    private double variance(double[][] inputs, int point, int leftOut, double disagreement, double[] distances) {
        double nearest = measure(inputs, point, leftOut, distances);
        if (squaredErrors.length < FEW) {
            return Statistics.mean(squaredErrors) * Math.min(1, nearest) + Math.min(nearest, 1e12) + LEAST_VARIANCE;
        }
        double weights = 0;
        double weighted = 0;
        double total = 0;
        double reach = nearest + spacing;
        for (int i = 0; i < squaredErrors.length; i++) {
            double weight = Statistics.square(Statistics.square(reach / (distances[i] + spacing)));
            weights += weight;
            weighted += weight * squaredErrors[i];
            total += i == leftOut ? 0 : squaredErrors[i];
        }
        double local = (1 - PRIOR_POINTS) * weighted / weights + PRIOR_POINTS * total / squaredErrors.length;
        double remoteness = Math.max(1, nearest / spacing);
        return factor * local * remoteness + Math.max(factor, 1) * DISAGREEMENT * disagreement + LEAST_VARIANCE;
    }

    /** No held-out point can vouch for the trend beyond the range, so this part rests on the inputs' influence alone. */
    private double outside(double[][] inputs, int point) {
        double variance = 0;
        for (int input = 0; input < inputs.length; input++) {
            Extent extent = extents.get(input);
            double excess = extent.excess(inputs[input][point]);
            variance += EXTRAPOLATION
                    * influences[input]
                    * excess
                    * excess
                    * (extent.featureCount() == 0 ? 1 : Math.min(1, 3 * excess));
        }
        return variance;
    }

    /** Writes the squared distance to every held-out point, and returns the least. */
    private double measure(double[][] inputs, int point, int leftOut, double[] distances) {
        Arrays.fill(distances, 0);
        for (int input = 0; input < inputs.length; input++) {
            double at = coordinate(input, inputs[input][point]);
            double weight = Math.sqrt(influences[input]);
            if (extents.get(input).isCategorical()) {
                for (int i = 0; i < distances.length; i++) {
                    distances[i] += positions[input][i] == at ? 0 : weight / 4;
                }
            } else {
                Kernels.addSquaredGap(distances, positions[input], at, weight, distances.length);
            }
        }
        if (leftOut >= 0) {
            distances[leftOut] = Double.POSITIVE_INFINITY;
        }
        double nearest = Double.POSITIVE_INFINITY;
        for (double distance : distances) {
            nearest = distance < nearest ? distance : nearest;
        }
        return nearest;
    }

    private double coordinate(int input, double value) {
        return extents.get(input).isCategorical() ? value : extents.get(input).position(value);
    }
}
