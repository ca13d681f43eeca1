package org.understudy.engine.internal.fit;

import org.understudy.engine.internal.onnx.Tensor;

/**
 * The output as {@code (exp(skew z) - 1) / skew} of a latent z: the identity at a skew of 0, otherwise the inverse of
 * a logarithm whose origin is learned, so that the output's units and offset do not matter.
 */
public final class OutputLink {
    /** The precision of the prior on a skew; a judgement. */
    public static final double DECAY = 4;

    // Past this exponent the curve goes on straight, so that no extrapolation can overflow.
    private static final double STEEPEST = 5;
    // Derived: below this the series is as exact as the closed form, which cancels.
    private static final double SERIES_BELOW = 1e-3;

    private OutputLink() {}

    public static double apply(double skew, double latent) {
        double t = skew * latent;
        if (Math.abs(t) < SERIES_BELOW) {
            return latent * (1 + t * (0.5 + t * (1.0 / 6 + t / 24)));
        }
        return (slope(skew, latent) * (1 + Math.max(0, t - STEEPEST)) - 1) / skew;
    }

    public static void apply(double skew, double[] latent, double[] values, int size) {
        for (int i = 0; i < size; i++) {
            values[i] = apply(skew, latent[i]);
        }
    }

    public static Tensor export(double skew, Tensor latent) {
        if (skew == 0) {
            return latent;
        }
        Tensor t = latent.times(skew);
        Tensor series = latent.times(t.polynomial(1, 0.5, 1.0 / 6, 1.0 / 24));
        Tensor closed = t.atMost(STEEPEST)
                .exp()
                .times(t.minus(STEEPEST).atLeast(0).plus(1))
                .minus(1)
                .over(skew);
        return t.abs().ifBelow(t.row(SERIES_BELOW), series, closed);
    }

    /** The latent value that gives an output, which must lie on the curve's side of its asymptote. */
    public static double invert(double skew, double value) {
        if (skew * value > Math.expm1(STEEPEST)) {
            return (STEEPEST - 1 + (1 + skew * value) / Math.exp(STEEPEST)) / skew;
        }
        return skew == 0 ? value : Math.log1p(skew * value) / skew;
    }

    /** The derivative by the latent value. */
    public static double slope(double skew, double latent) {
        return Math.exp(Math.min(skew * latent, STEEPEST));
    }

    public static double bySkew(double skew, double latent) {
        double t = skew * latent;
        if (Math.abs(t) < SERIES_BELOW) {
            return latent * latent * (0.5 + t * (1.0 / 3 + t / 8));
        }
        return (latent * slope(skew, latent) - apply(skew, latent)) / skew;
    }
}
