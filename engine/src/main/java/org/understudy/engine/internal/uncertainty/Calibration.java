package org.understudy.engine.internal.uncertainty;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;

/**
 * Splits each held-out residual r into run noise and model error, with the help of the residual t that is left after
 * training on the point: for a linear smoother r t estimates the noise, and r (r - t) the model's squared error.
 */
public final class Calibration {
    // A held-out error comes from one fit to fewer points, so it overstates that of the finished blend.
    private static final double SHARE_IF_EXACT = 0.5;
    private static final double SHARE_IF_NOISY = 0.3;
    // A bias of about this many noise variances over the root of the points can hide in the noise unseen.
    private static final double HIDDEN_BIAS = 1;

    public final NoiseModel noise;
    public final ErrorModel error;
    public final Coverage coverage;

    /** The measured noise is null if replications were too few to give it. */
    public Calibration(
            ObservedPoints observed,
            OutputScale scale,
            Encoding encoding,
            Samples samples,
            Blend blend,
            HeldOut heldOut,
            @Nullable NoiseModel measured,
            long seed) {
        int size = heldOut.size();
        Samples held = samples.select(heldOut.rows);
        double[] fitted = blend.predict(held.features, size);
        double[] squares = Statistics.tabulate(size, i -> Statistics.square(heldOut.residual(i)));
        double[] shared = Statistics.tabulate(
                size, i -> Statistics.clamp(heldOut.residual(i) * (heldOut.observed[i] - fitted[i]), 0, squares[i]));
        noise = measured != null
                ? measured
                : NoiseModel.fit(
                        held.features,
                        held.groups,
                        fitted,
                        Statistics.tabulate(size, i -> shared[i] * held.counts[i]),
                        Statistics.tabulate(size, i -> 1),
                        seed,
                        Progress.UNWATCHED);
        double[] runNoises = noise.variances(held.features, fitted);
        double[] noises = Statistics.tabulate(size, i -> runNoises[i] / held.counts[i]);

        boolean exact = Statistics.max(noises) == 0;
        double share = exact ? SHARE_IF_EXACT : SHARE_IF_NOISY;
        double lackOfFit = exact ? 1 : measured == null ? 0 : lackOfFit(shared, noises);
        // Runs of a supposedly deterministic output that differ at one point are errors that no model avoids.
        double[] errors = Statistics.tabulate(
                size,
                i -> share * (squares[i] - shared[i])
                        + lackOfFit * shared[i]
                        + (exact ? Statistics.square(held.deviations[i]) : 0));
        double noiseShare = HIDDEN_BIAS
                * Statistics.mean(Statistics.tabulate(size, i -> 1 / held.counts[i]))
                / Math.sqrt(samples.size());
        Neighbours neighbours =
                Neighbours.of(InputRange.of(observed), blend.influences(encoding, observed.inputs), heldOut);
        error = ErrorModel.fit(neighbours, LatticeGaps.of(observed, encoding, blend), heldOut, errors, noiseShare);

        double[] heldErrors = Statistics.tabulate(size, i -> error.varianceAt(heldOut, i, runNoises[i]) / share);
        coverage = Coverage.measured(level -> {
            double errorWidth = Statistics.square(new StudentT(error.freedom()).halfWidth(level));
            double noiseWidth = Statistics.square(new StudentT(noise.freedom).halfWidth(level));
            return Statistics.mean(Statistics.tabulate(
                    size, i -> squares[i] <= errorWidth * heldErrors[i] + noiseWidth * noises[i] ? 1 : 0));
        });
    }

    /** The share of what training leaves that is more than the measured noise explains, by a standard error. */
    private static double lackOfFit(double[] shared, double[] noises) {
        double ratio =
                Statistics.mean(Statistics.tabulate(shared.length, i -> shared[i] / (noises[i] + Double.MIN_NORMAL)));
        return Math.max(0, 1 - (1 + Math.sqrt(2.0 / shared.length)) / ratio);
    }
}
