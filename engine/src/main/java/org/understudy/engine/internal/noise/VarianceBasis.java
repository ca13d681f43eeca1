package org.understudy.engine.internal.noise;

import java.util.Arrays;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * The terms of a {@link VarianceFunction}: a constant, the log of the mean's distance from each bound, the mean's rank
 * and its square, and each feature and its square.
 *
 * @param low with {@code high}, a little outside the output's bounds; infinite for a bound that the means keep far from
 * @param margin how far outside, so that a mean on a bound still has some noise
 * @param knots quantiles of the means, which turn one into its rank
 * @param features how many are used: all or none
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record VarianceBasis(double low, double high, double margin, double[] knots, int features) {
    static final int FROM_LOW = 1;
    static final int FROM_HIGH = 2;
    static final int RANK = 3;

    private static final int KNOTS = 9;
    private static final int MOST_FEATURES = 20; // A bound on cost.

    // Judgements: a bound matters if the distance from it doubles over the means, and the margin follows the nearer
    // ones.
    private static final double LEAST_RATIO = 2;
    private static final double NEAR_SHARE = 0.2;
    private static final double MARGIN_SHARE = 0.3;

    static VarianceBasis of(double[] means, double min, double max, int width) {
        double[] knots = Statistics.tabulate(KNOTS, k -> Statistics.quantile(means, k / (KNOTS - 1.0)));
        double least = knots[0];
        double most = knots[KNOTS - 1];
        double low = most - min > LEAST_RATIO * (least - min) ? min : Double.NEGATIVE_INFINITY;
        double high = max - least > LEAST_RATIO * (max - most) ? max : Double.POSITIVE_INFINITY;
        double[] distances = Arrays.stream(means)
                .map(mean -> Math.min(mean - low, high - mean))
                .filter(distance -> distance > 1e-9 && Double.isFinite(distance))
                .toArray();
        double margin = distances.length == 0 ? 1 : MARGIN_SHARE * Statistics.quantile(distances, NEAR_SHARE);
        return new VarianceBasis(low - margin, high + margin, margin, knots, width > MOST_FEATURES ? 0 : width);
    }

    static VarianceBasis read(BinaryReader in) {
        return new VarianceBasis(in.real(), in.real(), in.real(), in.reals(), in.width());
    }

    void write(BinaryWriter out) {
        out.real(low).real(high).real(margin).reals(knots).integer(features);
    }

    int size() {
        return RANK + 2 * (1 + features);
    }

    /** {@code terms[term][point]}. */
    double[][] terms(double[][] columns, double[] means) {
        double[][] terms = new double[size()][means.length];
        for (int i = 0; i < means.length; i++) {
            terms[0][i] = 1;
            terms[FROM_LOW][i] = Double.isFinite(low) ? Math.log(Statistics.clamp(means[i] - low, margin, 1e30)) : 0;
            terms[FROM_HIGH][i] = Double.isFinite(high) ? Math.log(Statistics.clamp(high - means[i], margin, 1e30)) : 0;
            for (int column = 0; column <= features; column++) {
                double share = column == 0 ? rank(knots, means[i]) : Statistics.clamp(columns[column - 1][i], 0, 1);
                terms[RANK + 2 * column][i] = 2 * share - 1;
                terms[RANK + 2 * column + 1][i] = Statistics.square(2 * share - 1);
            }
        }
        return terms;
    }

    /** From 0 to 1. */
    static double rank(double[] knots, double mean) {
        double rank = 0;
        for (int k = 1; k < knots.length; k++) {
            rank += mean >= knots[k] ? 1 : mean > knots[k - 1] ? (mean - knots[k - 1]) / (knots[k] - knots[k - 1]) : 0;
        }
        return rank / (KNOTS - 1);
    }
}
