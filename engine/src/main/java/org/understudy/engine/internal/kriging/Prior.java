package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * The prior on a kernel's parameters: a truncated split normal for each. The centres, deviations and limits in the
 * constructor are judgements, for features in 0..1 and standardised targets.
 */
final class Prior {
    private static final int MOST_LEVELS = 50; // A bound on the cost of counting levels, and so on the inverse length.

    final double[] centres;
    private final double[] below;
    private final double[] above;
    private final double[] lowest;
    private final double[] highest;

    Prior(Kernel kernel, Samples samples) {
        int count = kernel.parameterCount();
        centres = new double[count];
        below = new double[count];
        above = new double[count];
        lowest = new double[count];
        highest = new double[count];
        set(Kernel.VARIANCE, 0.5, 1.5, 4, -8, 16);
        set(Kernel.MISFIT, -6, 8, 5, -26, 1);
        double skew = kernel.skewed ? 8 : 0;
        set(Kernel.OUTPUT_WARP, 0, 1.5, 1.5, -skew, skew);
        for (int feature = 0; feature < samples.width(); feature++) {
            int input = kernel.groups[feature];
            // Between levels that lie further apart than the length, the model would fall back to its mean.
            double shortest = Math.log(Math.max(1, samples.levels(feature, MOST_LEVELS) - 1));
            double usual = kernel.product ? 0.5 : 0.7 - 0.5 * Math.log(kernel.inputs);
            set(kernel.inverseLength(input), Math.min(usual, shortest), kernel.product ? 1.2 : 2.5, 1.2, -9, shortest);
            if (kernel.product) {
                set(kernel.strength(input), -1, 3, 3, -16, 7);
            }
        }
        for (int i = 0; i < kernel.warped.length; i++) {
            set(kernel.warp(i), 0, 1, 1, -5, 5);
        }
    }

    double precision(int parameter, double value) {
        return value < centres[parameter] ? below[parameter] : above[parameter];
    }

    double penalty(double[] values) {
        double sum = 0;
        for (int p = 0; p < values.length; p++) {
            sum += precision(p, values[p]) * Statistics.square(values[p] - centres[p]) / 2;
        }
        return sum;
    }

    double clamp(int parameter, double value) {
        return Statistics.clamp(value, lowest[parameter], highest[parameter]);
    }

    /** Whether a parameter rests on a limit that its slope pushes it against. */
    boolean blocks(int parameter, double value, double slope) {
        return slope > 0 ? value <= lowest[parameter] : value >= highest[parameter];
    }

    private void set(
            int parameter, double centre, double deviationBelow, double deviationAbove, double low, double high) {
        centres[parameter] = centre;
        below[parameter] = 1 / (deviationBelow * deviationBelow);
        above[parameter] = 1 / (deviationAbove * deviationAbove);
        lowest[parameter] = low;
        highest[parameter] = high;
    }
}
