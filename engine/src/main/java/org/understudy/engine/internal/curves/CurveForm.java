package org.understudy.engine.internal.curves;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.ParametricFunction;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * One curve for each feature, and how the curves combine. A curve is a parabola plus two hyperbolas, steep at the low and
 * at the high end: what a resource costs, what lacking it costs, and a queue that fills.
 *
 * <p>The weights are a constant, the output's skew, the log of a change in sharpness and the two common warps. Then each
 * feature has five coefficients, and its two departures from those warps. Features share their priors, so that many
 * inputs need few points.
 *
 * @param lowWarps for each feature, the warp that its hyperbola at the low end is expected to have
 * @param sharpness 0 for the curves' sum. Otherwise the s in log(Σ exp(s curve)) / s, a smooth maximum, or a minimum if negative
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record CurveForm(double[] lowWarps, double sharpness) implements ParametricFunction {
    /** A judgement: it makes a hyperbola 12 times as steep at its end as on average. */
    static final double USUAL_WARP = 2.5;

    private static final int SKEW = 1;
    private static final int SHARPENING = 2;
    private static final int COMMON_WARPS = 3;
    private static final int SHARED = 5;

    private static final int SLOPE = 1;
    private static final int BOW = 2;
    private static final int HYPERBOLAS = 3;
    private static final int OWN_WARPS = 5;
    private static final int PER_FEATURE = 7;

    // Judgements: the precisions of the priors that the evidence does not move.
    private static final double[] SHARED_DECAYS = {0.01, 10, 2, 0.7, 0.7};
    private static final double OWN_WARP_DECAY = 6;
    private static final double MOST_SHARPENING = 3;

    int weightCount() {
        return SHARED + PER_FEATURE * lowWarps.length;
    }

    double[] firstDecays() {
        return Statistics.tabulate(
                weightCount(),
                w -> w < SHARED ? SHARED_DECAYS[w] : (w - SHARED) % PER_FEATURE < OWN_WARPS ? 1 : OWN_WARP_DECAY);
    }

    @Override
    public int[] decayGroups(Samples samples) {
        return IntStream.range(0, weightCount())
                .map(w -> w >= SHARED && (w - SHARED) % PER_FEATURE < OWN_WARPS
                        ? (w - SHARED) % PER_FEATURE
                        : FIXED_DECAY)
                .toArray();
    }

    /**
     * Writes the combined curves, before the output's link.
     *
     * @param shares a row for each feature and a spare one; each feature's is left with the derivative by its curve
     */
    void combine(double[] w, double[][] features, int size, double[] sums, double[][] shares) {
        int count = lowWarps.length;
        for (int feature = 0; feature < count; feature++) {
            curve(w, feature, features[feature], size, shares[feature], shares[count]);
        }
        double s = sharpness(w);
        for (int i = 0; i < size; i++) {
            double top = Double.NEGATIVE_INFINITY;
            for (int feature = 0; feature < count && s != 0; feature++) {
                top = Math.max(top, s * shares[feature][i]);
            }
            double total = 0;
            for (int feature = 0; feature < count; feature++) {
                double term = s == 0 ? shares[feature][i] : Math.exp(s * shares[feature][i] - top);
                shares[feature][i] = s == 0 ? 1 : term;
                total += term;
            }
            for (int feature = 0; feature < count && s != 0; feature++) {
                shares[feature][i] /= total;
            }
            sums[i] = w[0] + (s == 0 ? total : (top + Math.log(total / count)) / s);
        }
    }

    /** What {@link #combine} writes, in an ONNX graph. */
    Tensor export(double[] w, Tensor features) {
        Tensor centred = features.minus(0.5);
        Tensor curves = centred.times(centred.times(2).times(ofEach(w, BOW)).plus(ofEach(w, SLOPE)))
                .plus(ofEach(w, 0))
                .minus(ofEach(w, HYPERBOLAS));
        for (int end : new int[] {0, 1}) {
            double[] warps = Statistics.tabulate(lowWarps.length, feature -> warp(w, feature, end));
            curves = curves.plus(InputWarp.export(warps, features).times(ofEach(w, HYPERBOLAS + end)));
        }
        double s = sharpness(w);
        if (s == 0) {
            return curves.sum().plus(w[0]);
        }
        Tensor sharpened = curves.times(s);
        Tensor top = sharpened.greatest();
        return top.plus(sharpened.minus(top).exp().sum().over(lowWarps.length).log())
                .over(s)
                .plus(w[0]);
    }

    /** One of its coefficients from each feature. */
    private double[] ofEach(double[] w, int coefficient) {
        return Statistics.tabulate(lowWarps.length, feature -> w[SHARED + PER_FEATURE * feature + coefficient]);
    }

    double skew(double[] w) {
        return w[SKEW];
    }

    /** The derivative of one feature's curve. */
    double slope(double[] w, int feature, double value) {
        int at = SHARED + PER_FEATURE * feature;
        return w[at + SLOPE]
                + 4 * w[at + BOW] * (value - 0.5)
                + w[at + HYPERBOLAS] * InputWarp.slope(warp(w, feature, 0), value)
                + w[at + HYPERBOLAS + 1] * InputWarp.slope(warp(w, feature, 1), value);
    }

    /** Each hyperbola is 0 at its flat end, which leaves the level to the constants. */
    private void curve(double[] w, int feature, double[] column, int size, double[] values, double[] warped) {
        int at = SHARED + PER_FEATURE * feature;
        for (int i = 0; i < size; i++) {
            double centred = column[i] - 0.5;
            values[i] = w[at] - w[at + HYPERBOLAS] + centred * (w[at + SLOPE] + 2 * w[at + BOW] * centred);
        }
        for (int end = 0; end < 2; end++) {
            InputWarp.apply(warp(w, feature, end), column, warped, size);
            VectorOps.addScaled(values, warped, w[at + HYPERBOLAS + end], 0, size);
        }
    }

    /** Of the hyperbola at the low end (0) or the high end (1). */
    private double warp(double[] w, int feature, int end) {
        return (end == 0 ? lowWarps[feature] : -USUAL_WARP)
                + w[COMMON_WARPS + end]
                + w[SHARED + PER_FEATURE * feature + OWN_WARPS + end];
    }

    private double sharpness(double[] w) {
        return sharpness * Math.exp(Statistics.clamp(w[SHARPENING], -MOST_SHARPENING, MOST_SHARPENING));
    }

    @Override
    public Pass pass(int size) {
        return new Pass() {
            private final double[] sums = new double[size];
            private final double[][] shares = new double[lowWarps.length + 1][size];
            private final double[] curve = new double[size];
            private double[][] features = {};

            @Override
            public void evaluate(double[] w, double[][] at, double[] values) {
                features = at;
                combine(w, features, size, sums, shares);
                OutputLink.apply(w[SKEW], sums, values, size);
            }

            @Override
            public void jacobian(double[] w, double[] factors, double[][] rows) {
                double sharpening = sharpness == 0 || Math.abs(w[SHARPENING]) > MOST_SHARPENING ? 0 : 1;
                for (int i = 0; i < size; i++) {
                    Arrays.fill(rows[i], 0, SHARED, 0);
                    rows[i][0] = factors[i] * OutputLink.slope(w[SKEW], sums[i]);
                    rows[i][SKEW] = factors[i] * OutputLink.bySkew(w[SKEW], sums[i]);
                    rows[i][SHARPENING] = sharpening * rows[i][0] * (w[0] - sums[i]);
                }
                double[] warped = shares[lowWarps.length];
                for (int feature = 0; feature < features.length; feature++) {
                    int at = SHARED + PER_FEATURE * feature;
                    curve(w, feature, features[feature], size, curve, warped);
                    for (int i = 0; i < size; i++) {
                        double[] row = rows[i];
                        double centred = features[feature][i] - 0.5;
                        row[at] = row[0] * shares[feature][i];
                        row[at + SLOPE] = row[at] * centred;
                        row[at + BOW] = row[at] * 2 * centred * centred;
                        row[SHARPENING] += sharpening * row[at] * curve[i];
                    }
                    for (int end = 0; end < 2; end++) {
                        double warp = warp(w, feature, end);
                        InputWarp.apply(warp, features[feature], warped, size);
                        for (int i = 0; i < size; i++) {
                            double[] row = rows[i];
                            row[at + HYPERBOLAS + end] = row[at] * (warped[i] - (1 - end));
                            row[at + OWN_WARPS + end] =
                                    row[at] * w[at + HYPERBOLAS + end] * InputWarp.byWarp(warp, warped[i]);
                            row[COMMON_WARPS + end] += row[at + OWN_WARPS + end];
                        }
                    }
                }
            }
        };
    }
}
