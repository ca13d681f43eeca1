package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.noise.NoiseEstimator;
import org.understudy.engine.internal.noise.NoiseModel;
import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.noise.SeedEffects;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.OutputKind;

/**
 * Splits each held-out residual r into run noise and model error, with the help of the residual t that is left after
 * training on the point: for a linear smoother r t estimates the noise, and r (r - t) the model's squared error.
 */
public final class Calibration {
    // A held-out error comes from one fit to fewer points, so it overstates that of the finished blend.
    private static final double SHARE_IF_EXACT = 0.5;
    private static final double SHARE_IF_NOISY = 0.3;

    // A bias of about this many noise variances over the root of the points can hide in the noise unseen.
    // It and the shares were tuned on the calibration benchmark, for the interval score at about 95% coverage.
    private static final double HIDDEN_BIAS = 0.7;

    /** The intervals of each part of the points are scored with the noise and the widths that the other parts give. */
    private static final int PARTS = 4;

    // Bounds on cost.
    private static final int MOST_SUPPORT_POINTS = 2000;
    private static final int PROBES = 256;

    // Judgements: a bound is crossed at this many times the largest of at least so many held-out errors.
    private static final double CROSSING = 10;
    private static final int LEAST_POINTS_TO_CROSS = 8;

    private final ObservedPoints observed;
    private final OutputScale scale;
    private final Encoding encoding;
    private final NoiseEstimator estimator;
    private final SeedEffects seeds;
    private final Blend blend;
    private final HeldOut heldOut;
    private final Progress progress;
    private final Samples held;

    private final double[] squares;
    private final double[] influences;
    private final Support support;

    /** The part of each squared residual that training does not remove. */
    private final double[] remaining;

    public Calibration(
            ObservedPoints observed,
            OutputScale scale,
            Encoding encoding,
            NoiseEstimator estimator,
            SeedEffects seeds,
            Blend blend,
            HeldOut heldOut,
            Progress progress) {
        this.progress = progress;
        this.observed = observed;
        this.scale = scale;
        this.encoding = encoding;
        this.estimator = estimator;
        this.seeds = seeds;
        this.blend = blend;
        this.heldOut = heldOut;
        int size = heldOut.size();
        held = estimator.plain.select(heldOut.rows);
        double[] fitted = Predictor.inBlocks(blend::predict, held.features, size, progress);
        squares = Statistics.tabulate(size, i -> Statistics.square(heldOut.residual(i)));
        remaining = Statistics.tabulate(
                size,
                i -> Statistics.clamp(
                        heldOut.residual(i) * (heldOut.observed[i] - seeds.offsets[heldOut.rows[i]] - fitted[i]),
                        0,
                        squares[i]));
        influences = blend.influences(encoding, observed.inputs, progress);
        support = Support.of(
                estimator.plain.thinned(MOST_SUPPORT_POINTS).features,
                Statistics.select(influences, encoding.sources()));
    }

    /**
     * The output's bounds, less a guessed one that the model crosses by far more than it has ever been wrong, at a point that
     * the runs support. Then the runs merely happened to stay on one side.
     */
    public OutputBounds bounds() {
        OutputBounds bounds = observed.bounds;
        if (!bounds.areGuessed()
                || heldOut.size() < LEAST_POINTS_TO_CROSS
                || Arrays.stream(observed.singleRuns.values).anyMatch(value -> value == 0 || value == bounds.max())) {
            return bounds;
        }
        SplittableRandom random = new SplittableRandom(PROBES);
        double[][] probes = encoding.encode(observed.inputDefinitions.stream()
                .map(input -> Statistics.tabulate(PROBES, i -> {
                    // Half of them on an end of the range, where a response is most often extreme.
                    double share = Statistics.clamp(random.nextDouble(-0.5, 1.5), 0, 1);
                    double value = (1 - share) * input.min() + share * input.max();
                    return input.kind() == Input.Kind.REAL ? value : Math.rint(value);
                }))
                .toArray(double[][]::new));
        double[] means = blend.predict(probes, PROBES);
        boolean[] unsupported = support.judge(probes, PROBES).unsupported;
        double margin = CROSSING * Math.sqrt(Statistics.max(squares)) + 1e-9;
        double[] supported = IntStream.range(0, PROBES)
                .filter(i -> !unsupported[i])
                .mapToDouble(i -> means[i])
                .toArray();
        if (Statistics.min(supported) < scale.standardise(0) - margin) {
            return new OutputBounds(bounds.output(), OutputKind.UNBOUNDED);
        }
        return Statistics.max(supported) > scale.standardise(bounds.max()) + margin
                ? new OutputBounds(bounds.output(), OutputKind.NON_NEGATIVE)
                : bounds;
    }

    /**
     * With a method's own model of the noise, if it has one.
     *
     * @param cutShort no full search vouches that what the model leaves is noise, so all of it that may be error counts
     *     as error too
     */
    public Uncertainty uncertainty(OutputBounds bounds, Optional<NoiseModel> ownNoise, boolean cutShort) {
        int size = heldOut.size();
        int[] all = IntStream.range(0, size).toArray();
        NoiseModel noise = ownNoise.orElseGet(() -> noiseOf(all));
        double[] runNoises = noise.variances(held.features, heldOut.predicted);
        double[] noises = Statistics.tabulate(size, i -> ownNoise(i, runNoises[i]));
        boolean exact = Statistics.max(noises) == 0;
        double share = exact ? SHARE_IF_EXACT : SHARE_IF_NOISY;
        double lackOfFit = exact ? 1 : estimator.known ? lackOfFit(noises, cutShort ? -1 : 1) : cutShort ? 1 : 0;
        // Runs of a supposedly deterministic output that differ at one point are errors that no model avoids.
        double[] errors = Statistics.tabulate(
                size,
                i -> share * (squares[i] - remaining[i])
                        + lackOfFit * remaining[i]
                        + (exact ? Statistics.square(held.deviations[i]) : 0));
        // Where the plain mean has weight, a whole effect may have gone unseen and not just a part of one.
        double hidden = HIDDEN_BIAS
                * (1 + weightOfMean())
                * Statistics.mean(Statistics.tabulate(size, i -> ownNoise(i, 1)))
                / Math.sqrt(observed.size());

        ErrorModel error = ErrorModel.fit(
                Neighbours.of(observed.ranges, influences, heldOut),
                LatticeGaps.of(observed, encoding, blend, progress),
                heldOut,
                errors,
                hidden + seeds.luckShare(ErrorModel.freedom(size)));
        progress.checkpoint();
        double[] nearby = Statistics.tabulate(size, i -> error.varianceAt(heldOut, i));
        progress.checkpoint();
        return new Uncertainty(
                noise,
                exact ? RunDistribution.NORMAL : runDistribution(bounds, runNoises, nearby),
                error,
                support,
                coverage(error, errors, nearby, share, hidden));
    }

    private double weightOfMean() {
        return blend.members().stream()
                .filter(member -> member.family().equals(Constant.KIND))
                .mapToDouble(Member::weight)
                .sum();
    }

    private NoiseModel noiseOf(int[] points) {
        int[] rows = Arrays.stream(points).map(i -> heldOut.rows[i]).toArray();
        return estimator.fit(
                rows, Statistics.select(heldOut.predicted, points), Statistics.select(remaining, points), seeds);
    }

    /** The variance of a point's mean that it shares with no other point. */
    private double ownNoise(int point, double runVariance) {
        return (1 - seeds.correlation) * runVariance / held.counts[point];
    }

    private RunDistribution runDistribution(OutputBounds bounds, double[] noises, double[] errors) {
        double[] means = new double[observed.size()];
        double[] variances = Statistics.tabulate(observed.size(), row -> Double.NaN);
        for (int i = 0; i < heldOut.size(); i++) {
            means[heldOut.rows[i]] = heldOut.predicted[i] - seeds.offsets[heldOut.rows[i]];
            variances[heldOut.rows[i]] = noises[i] + errors[i];
        }
        return RunDistribution.fit(observed.singleRuns, bounds, scale, means, variances);
    }

    private Coverage coverage(ErrorModel error, double[] errors, double[] nearby, double share, double hidden) {
        int size = heldOut.size();
        double[] heldErrors = new double[size];
        double[] noises = new double[size];
        double freedom = Double.POSITIVE_INFINITY;
        for (int part = 0; part < Math.min(PARTS, size); part++) {
            int left = part;
            int[] others = IntStream.range(0, size)
                    .filter(i -> i % PARTS != left || size == 1)
                    .toArray();
            NoiseModel noise = noiseOf(others);
            double[] variances = noise.variances(held.features, heldOut.predicted);
            double factor = ErrorModel.factor(Statistics.select(errors, others), Statistics.select(nearby, others));
            freedom = Math.min(freedom, noise.freedom());
            for (int i = part; i < size; i += PARTS) {
                heldErrors[i] = (factor * nearby[i] + hidden * variances[i]) / share;
                noises[i] = ownNoise(i, variances[i]);
            }
        }
        StudentT ofNoise = new StudentT(freedom);
        return Coverage.measured(level -> {
            double errorWidth = Statistics.square(new StudentT(error.freedom()).halfWidth(level));
            double noiseWidth = Statistics.square(ofNoise.halfWidth(level));
            return Statistics.mean(Statistics.tabulate(
                    size, i -> squares[i] <= errorWidth * heldErrors[i] + noiseWidth * noises[i] ? 1 : 0));
        });
    }

    /** The share of what training leaves that is more than the measured noise explains, by so many standard errors. */
    private double lackOfFit(double[] noises, int margin) {
        double ratio = Statistics.mean(
                Statistics.tabulate(remaining.length, i -> remaining[i] / (noises[i] + Double.MIN_NORMAL)));
        return Math.max(0, 1 - Math.max(Double.MIN_NORMAL, 1 + margin * Math.sqrt(2.0 / remaining.length)) / ratio);
    }
}
