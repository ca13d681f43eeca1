package org.understudy.engine.internal.noise;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.points.SingleRuns;
import org.understudy.engine.space.OutputKind;

/**
 * The shape of runs about their mean, given that mean and their variance. It starts from a gamma distribution measured
 * from the nearer bound, with a share of runs on the bound itself, or from a normal one where there is no bound. Where
 * held-out runs show that to be off, its quantiles are moved: V. Kuleshov, N. Fenner and S. Ermon (2018), "Accurate
 * uncertainties for deep learning using calibrated regression", International Conference on Machine Learning.
 *
 * <p>Values are standardised, and a probability is given as its normal score.
 */
public final class RunDistribution {
    /** For format 1, and for outputs without noise. */
    public static final RunDistribution NORMAL = new RunDistribution(
            Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, new double[0]);

    /** The scores at which the quantiles are corrected: those of 0.5%, 2.5%, 10% and so on. */
    private static final double[] KNOTS = {-2.576, -1.96, -1.282, -0.524, 0.524, 1.282, 1.96, 2.576};

    private static final int LEAST_RUNS_BEYOND_KNOT = 3;
    /** Enough to correct the quantiles of 10% and 90%. */
    public static final int LEAST_RUNS_FOR_SHAPE = 30;

    private static final int MOST_RUNS = 4000; // A bound on cost.
    private static final double MOST_SCORE = 8;

    /** Below this shape Wilson and Hilferty's cube root no longer resembles a gamma distribution. */
    private static final double LEAST_SHAPE = 0.25;

    private final double min;
    private final double max;

    /** The distance between the values of a count, and otherwise 0. */
    private final double step;

    /** The c in exp(-c mean² / variance), the share of runs on the bound: 1 for Poisson counts, and infinite for none. */
    private final double massRate;

    /** What to add to each knot's score; none if the first shape holds. */
    private final double[] corrections;

    private RunDistribution(double min, double max, double step, double massRate, double[] corrections) {
        BinaryReader.require(
                min < max
                        && step >= 0
                        && massRate > 0
                        && (corrections.length == 0 || corrections.length == KNOTS.length),
                "its distribution of runs is unsound");
        this.min = min;
        this.max = max;
        this.step = step;
        this.massRate = massRate;
        this.corrections = corrections;
    }

    /** From the held-out mean at each point, and the variance of a run about that; NaN for a point that has none. */
    public static RunDistribution fit(
            SingleRuns log, OutputBounds bounds, OutputScale scale, double[] means, double[] variances) {
        double min = scale.standardise(bounds.min());
        double max = scale.standardise(bounds.max());
        double step = bounds.isWhole() ? 1 / scale.spread() : 0;
        if (!(min < max)) {
            return NORMAL;
        }

        int[] all = Arrays.stream(log.typical())
                .filter(run -> variances[log.rows[run]] > 0)
                .toArray();
        int[] runs = Arrays.stream(Statistics.thin(all.length, MOST_RUNS))
                .map(i -> all[i])
                .toArray();
        int[] rows = Arrays.stream(runs).map(run -> log.rows[run]).toArray();
        double[] values = Statistics.tabulate(runs.length, k -> scale.standardise(log.values[runs[k]]));
        RunDistribution first =
                new RunDistribution(min, max, step, step > 0 ? 1 : Double.POSITIVE_INFINITY, new double[0]);
        if (bounds.kind() == OutputKind.YES_NO) {
            return first;
        }
        double[] runMeans = Statistics.select(means, rows);
        double[] runVariances = Statistics.select(variances, rows);
        return first.withMassOf(values, runMeans, runVariances).corrected(values, runMeans, runVariances);
    }

    /** With the rate at which as many runs are expected on their bound as were seen there. */
    private RunDistribution withMassOf(double[] values, double[] means, double[] variances) {
        long seen = IntStream.range(0, values.length)
                .filter(k -> values[k] == new Shape(means[k], variances[k], 1).bound)
                .count();
        if (seen == 0) {
            return this;
        }
        double low = -5;
        double high = 15;
        RunDistribution trial = this;
        while (high - low > 0.01) {
            double middle = (low + high) / 2;
            trial = new RunDistribution(min, max, step, Math.exp(middle), corrections);
            double expected = 0;
            for (int k = 0; k < values.length; k++) {
                expected += trial.new Shape(means[k], variances[k], 1).mass;
            }
            low = expected > seen ? middle : low;
            high = expected > seen ? high : middle;
        }
        return trial;
    }

    private RunDistribution corrected(double[] values, double[] means, double[] variances) {
        int size = values.length;
        SplittableRandom random = new SplittableRandom(size);
        double[] scores = Statistics.tabulate(
                size, k -> new Shape(means[k], variances[k], 1).score(values[k], random.nextDouble()));
        double[] moves = new double[KNOTS.length];
        double chiSquare = 0;
        int used = 0;
        // From the middle outwards, so that a knot with too few runs beyond it follows its inner neighbour.
        for (int distance = 0; distance < KNOTS.length; distance++) {
            int knot = distance % 2 == 0 ? (KNOTS.length + distance) / 2 : (KNOTS.length - distance - 1) / 2;
            double share = Normal.below(KNOTS[knot]);
            if (size * Math.min(share, 1 - share) >= LEAST_RUNS_BEYOND_KNOT) {
                moves[knot] = Statistics.quantile(scores, (share * (size + 1) - 1) / (size - 1)) - KNOTS[knot];
                chiSquare +=
                        size * Statistics.square(moves[knot] * Normal.density(KNOTS[knot])) / (share * (1 - share));
                used++;
            } else if (distance >= 2) {
                moves[knot] = moves[KNOTS[knot] > 0 ? knot - 1 : knot + 1];
            }
        }
        if (chiSquare <= used) {
            return this;
        }
        // James and Stein's shrinkage keeps only what chance does not explain.
        VectorOps.scale(moves, 1 - used / chiSquare, 0, moves.length);
        return new RunDistribution(min, max, step, massRate, moves);
    }

    /** The smallest share of a tail that so many runs can show, or if it has a shape, that they can correct. */
    public static double rarestShare(long runs, boolean shaped) {
        return Math.max((double) LEAST_RUNS_BEYOND_KNOT / runs, shaped ? Normal.below(KNOTS[0]) : 0);
    }

    public static RunDistribution read(BinaryReader in) {
        return new RunDistribution(in.real(), in.real(), in.real(), in.real(), in.reals());
    }

    public void write(BinaryWriter out) {
        out.real(min).real(max).real(step).real(massRate).reals(corrections);
    }

    /**
     * A quantile of the average of some runs.
     *
     * @param noise the variance of that average about the true mean
     * @param error the variance of the given mean about the true one
     */
    public double quantile(double score, double mean, double noise, double error, int runs) {
        if (noise == 0) {
            return mean + score * Math.sqrt(error);
        }
        // Skewness fades with the root of the runs, and the model's error has none.
        double weight = noise / (noise + error) / Math.sqrt(runs);
        return new Shape(mean, noise + error, runs).quantile(score + weight * correction(score));
    }

    private double correction(double score) {
        if (corrections.length == 0) {
            return 0;
        }
        int knot = 1;
        while (knot < KNOTS.length - 1 && KNOTS[knot] < score) {
            knot++;
        }
        double share = Statistics.clamp((score - KNOTS[knot - 1]) / (KNOTS[knot] - KNOTS[knot - 1]), 0, 1);
        return (1 - share) * corrections[knot - 1] + share * corrections[knot];
    }

    /** The uncorrected distribution at one point. */
    private final class Shape {
        private final double mean;
        private final double deviation;
        private final double bound;

        /** 1 if runs lie above the bound, and -1 if below. */
        private final int side;

        private final double mass;
        private final double grain;

        // The runs off the bound: their mean distance from it, and the mean and deviation of the cube root over that.
        private final double distance;
        private final double rootMean;
        private final double rootDeviation;

        Shape(double expected, double variance, int runs) {
            mean = Statistics.clamp(expected, min, max);
            deviation = Math.sqrt(variance);
            side = mean - min <= max - mean ? 1 : -1;
            bound = side > 0 ? min : max;
            grain = step / runs;
            // A mean on its bound is only known to be near it.
            double gap = Math.max(side * (mean - bound), deviation / 4);
            boolean yesNo = step > 0 && max - min < 1.5 * step;
            mass = yesNo
                    ? Math.pow(1 - side * (mean - bound) / step, runs)
                    : Math.exp(-massRate * gap * gap / variance);
            distance = Math.max(grain, gap / Math.max(1e-9, 1 - mass));
            double relativeVariance =
                    Statistics.clamp((1 - mass) * (variance / (gap * gap) + 1) - 1, 1e-30, 1 / LEAST_SHAPE);
            rootMean = 1 - relativeVariance / 9;
            rootDeviation = Math.sqrt(relativeVariance) / 3;
        }

        private boolean isNormal() {
            return !(side * (mean - bound) < 1e4 * deviation);
        }

        double quantile(double score) {
            if (isNormal()) {
                return mean + score * deviation;
            }
            double share = mass == 0 ? 1 : (Normal.below(side * score) - mass) / (1 - mass);
            if (!(share > 0)) {
                return bound;
            }
            double root = Math.max(0, rootMean + rootDeviation * (mass == 0 ? side * score : Normal.quantile(share)));
            double away = distance * root * root * root;
            return bound + side * (grain == 0 ? away : grain * Math.max(1, Math.rint(away / grain)));
        }

        /** The inverse of {@link #quantile}. A value that many runs share gets a random place among them. */
        double score(double value, double random) {
            if (isNormal()) {
                return (value - mean) / deviation;
            }
            double away = side * (value - bound);
            double from = away <= 0 ? 0 : away < 1.5 * grain ? mass : shareWithin(away - grain / 2);
            double to = away <= 0 ? mass : shareWithin(away + grain / 2);
            return side * Statistics.clamp(Normal.quantile(from + random * (to - from)), -MOST_SCORE, MOST_SCORE);
        }

        private double shareWithin(double away) {
            double score = (Math.cbrt(away / distance) - rootMean) / rootDeviation;
            return mass + (1 - mass) * Normal.below(Statistics.clamp(score, -MOST_SCORE, MOST_SCORE));
        }
    }
}
