package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.InputRange;

/**
 * How far the model's mean may be from the true one, as a standardised squared scale: the held-out errors of the points
 * nearby, the members' disagreement, the bias that noise can hide, and what lies between and beyond the data.
 */
public final class ErrorModel {
    private static final double LEAST_VARIANCE = 1e-20;
    private static final double SHARE_OF_AVERAGE = 0.01;
    /** A handful of points understates even the output's spread. This variance per squared distance fades with more. */
    private static final double IGNORANCE = 32;
    /** The variance per squared distance in a hole of the data, however well the rest is fitted. */
    private static final double REMOTE = 0.3;
    /** With this many points, the calibration is trusted halfway. */
    private static final double POINTS_TO_CALIBRATE = 30;

    private static final int MOST_POINTS_TO_CALIBRATE = 600; // A bound on cost.
    private static final double MOST_RATIO = 16; // An error counts up to four deviations.
    private static final int MOST_FREEDOM = 8;

    private final Neighbours neighbours;
    private final LatticeGaps gaps;
    private final double[] squaredErrors;
    private final double averageError;
    private final double ignorance;
    private final double noiseShare;
    private final double factor;

    private ErrorModel(
            Neighbours neighbours, LatticeGaps gaps, double[] squaredErrors, double noiseShare, double factor) {
        this.neighbours = neighbours;
        this.gaps = gaps;
        this.squaredErrors = squaredErrors;
        this.noiseShare = noiseShare;
        this.factor = factor;
        averageError = Statistics.mean(squaredErrors);
        ignorance = IGNORANCE * Math.pow(0.3, squaredErrors.length - Neighbours.FEW);
    }

    /** From each held-out point's estimate of the model's squared error there, with run noise taken out. */
    static ErrorModel fit(
            Neighbours neighbours, LatticeGaps gaps, HeldOut heldOut, double[] squaredErrors, double noiseShare) {
        int size = heldOut.size();
        ErrorModel draft = new ErrorModel(neighbours, gaps, squaredErrors, noiseShare, 1);
        int[] some = Statistics.thin(size, MOST_POINTS_TO_CALIBRATE);
        double[] claimed = Arrays.stream(some)
                .mapToDouble(i -> draft.varianceAt(heldOut, i))
                .toArray();
        return new ErrorModel(
                neighbours, gaps, squaredErrors, noiseShare, factor(Statistics.select(squaredErrors, some), claimed));
    }

    /** By which to multiply claimed variances so that they match the squared errors, in the mean and in the tail. */
    static double factor(double[] squaredErrors, double[] claimed) {
        int size = claimed.length;
        if (size < Neighbours.FEW) {
            return 1;
        }
        double[] ratios = Statistics.tabulate(size, i -> squaredErrors[i] / claimed[i]);
        double byQuantile = Statistics.quantile(ratios, 0.95) / Statistics.square(1.96);
        double byMean = Statistics.mean(Arrays.stream(ratios)
                .map(ratio -> Math.min(ratio, MOST_RATIO * byQuantile))
                .toArray());
        return Math.pow((byQuantile + byMean) / 2, size / (size + POINTS_TO_CALIBRATE));
    }

    public static ErrorModel read(BinaryReader in, HeldOut heldOut) {
        return new ErrorModel(Neighbours.read(in, heldOut), LatticeGaps.read(in), in.reals(), in.real(), in.real());
    }

    public void write(BinaryWriter out) {
        neighbours.write(out);
        gaps.write(out);
        out.reals(squaredErrors).real(noiseShare).real(factor);
    }

    public List<InputRange> ranges() {
        return neighbours.ranges;
    }

    public boolean extrapolates(int input, double value) {
        return neighbours.ranges.get(input).excludes(value);
    }

    /** The degrees of freedom of the error's distribution, whose tails are heavier than normal even with much data. */
    public double freedom() {
        return freedom(squaredErrors.length);
    }

    static double freedom(int points) {
        return Statistics.clamp(points - 1, 1, MOST_FREEDOM);
    }

    public double[] variances(double[][] inputs, double[] means, double[] disagreement, double[] noises) {
        double[] distances = new double[squaredErrors.length];
        return Statistics.tabulate(
                means.length,
                point -> nearby(inputs, point, means[point], -1, distances)
                        + disagreement[point]
                        + noiseShare * noises[point]
                        + unseen(inputs, point));
    }

    /** At one of the held-out points, as if it were new. */
    double varianceAt(HeldOut heldOut, int point) {
        return nearby(heldOut.inputs, point, heldOut.predicted[point], point, new double[squaredErrors.length])
                + heldOut.disagreement[point];
    }

    private double nearby(double[][] inputs, int point, double level, int leftOut, double[] distances) {
        double nearest = neighbours.measure(inputs, point, level, leftOut, distances);
        if (squaredErrors.length < Neighbours.FEW) {
            return (averageError + IGNORANCE) * Math.min(nearest, 1e12) + LEAST_VARIANCE;
        }
        double softening = 3 * neighbours.spacing;
        double reach = nearest + softening;
        for (int i = 0; i < distances.length; i++) {
            double weight = reach / (distances[i] + softening);
            weight *= weight;
            weight *= weight;
            distances[i] = weight * weight;
        }
        double local = VectorOps.dot(distances, squaredErrors, 0, distances.length)
                / VectorOps.sum(distances, distances.length);
        double remoteness = Math.max(0, Math.sqrt(nearest) - 2 * Math.sqrt(neighbours.spacing));
        return factor * (local + SHARE_OF_AVERAGE * averageError) * Math.max(1, nearest / neighbours.spacing)
                + REMOTE * remoteness * remoteness
                + ignorance * nearest
                + LEAST_VARIANCE;
    }

    /** No held-out point can vouch for the trend beyond the range, so this part rests on the inputs' influence alone. */
    private double unseen(double[][] inputs, int point) {
        double variance = 0;
        for (int input = 0; input < inputs.length; input++) {
            InputRange range = neighbours.ranges.get(input);
            double excess = range.excess(inputs[input][point]);
            variance += neighbours.influences[input]
                    * excess
                    * excess
                    * (range.featureCount() == 0 ? 1 : Math.min(1, 3 * excess));
            variance += gaps.variance(input, inputs[input][point]);
        }
        return variance;
    }

    public void checkFits(int points) {
        BinaryReader.require(
                squaredErrors.length == points
                        && Statistics.min(squaredErrors) >= 0
                        && noiseShare >= 0
                        && factor >= 0
                        && neighbours.spacing > 0,
                "its error model is unsound");
    }
}
