package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The prior on a kernel's parameters: a truncated split normal for each. In a pooled kernel the inputs' parameters of
 * one sort scatter about a common value, so that each input learns from the others. The centres, deviations and limits
 * in the constructor are judgements, for features in 0..1 and standardised targets.
 */
final class Prior {
    private static final int MOST_LEVELS = 50; // A bound on the cost of counting levels, and so on the inverse length.

    /** Adjacent parameters that share a common value, and the deviation of that. */
    private record Pool(int from, int to, double deviation) {}

    final double[] centres;
    private final double[] below;
    private final double[] above;
    private final double[] lowest;
    private final double[] highest;
    private final List<Pool> pools;

    Prior(Kernel kernel, Samples samples) {
        this(kernel, samples, VarianceComponents.NONE, 0, 3);
    }

    /** A search must go on believing that the inputs matter, or loud noise leaves it nothing to follow. */
    static Prior forSearch(Kernel kernel, Samples samples, VarianceComponents terms, double usualWarp) {
        return new Prior(kernel, samples, terms, usualWarp, 1.5);
    }

    private Prior(
            Kernel kernel,
            Samples samples,
            VarianceComponents terms,
            double usualWarp,
            double commonStrengthDeviation) {
        int count = kernel.parameterCount() + terms.count();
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
            double usual = Math.min(shortest, kernel.product ? 0.5 : 0.7 - 0.5 * Math.log(kernel.inputs));
            if (kernel.pooled) {
                set(kernel.inverseLength(input), usual, 0.4, 0.4, -9, shortest);
                set(kernel.strength(input), -2, 0.8, 0.8, -16, 7);
            } else {
                set(kernel.inverseLength(input), usual, kernel.product ? 1.2 : 2.5, 1.2, -9, shortest);
                if (kernel.product) {
                    set(kernel.strength(input), -1, 3, 3, -16, 7);
                }
            }
        }
        double warp = kernel.pooled ? 0.6 : 1;
        for (int i = 0; i < kernel.warped.length; i++) {
            set(kernel.warp(i), usualWarp, warp, warp, -5, 5);
        }
        for (int c = 0; c < terms.count(); c++) {
            // Seeds may explain all of the noise, which makes their ratio to the rest huge.
            boolean trend = c < terms.trends().size();
            set(kernel.parameterCount() + c, terms.usualLogs().get(c), trend ? 2 : 1.5, trend ? 2 : 3, -16, 20);
        }
        pools = !kernel.pooled
                ? List.of()
                : List.of(
                        new Pool(kernel.inverseLength(0), kernel.strength(0), 0.8),
                        new Pool(kernel.strength(0), kernel.warp(0), commonStrengthDeviation),
                        new Pool(kernel.warp(0), kernel.parameterCount(), 1.2));
    }

    /** The derivative of the penalty by each parameter. */
    double[] gradient(double[] values) {
        double[] gradient = Statistics.tabulate(values.length, p -> precision(p, values[p]) * (values[p] - centres[p]));
        for (Pool pool : pools) {
            double pull =
                    coupling(pool) * Arrays.stream(gradient, pool.from, pool.to).sum();
            IntStream.range(pool.from, pool.to).forEach(p -> gradient[p] -= below[p] * pull);
        }
        return gradient;
    }

    /** Adds the penalty's second derivatives to an upper triangle. */
    void addCurvature(double[] values, double[][] curvature) {
        for (int p = 0; p < values.length; p++) {
            curvature[p][p] += precision(p, values[p]);
        }
        for (Pool pool : pools) {
            double coupling = coupling(pool);
            for (int p = pool.from; p < pool.to; p++) {
                VectorOps.addScaled(curvature[p], below, -below[p] * coupling, p, pool.to);
            }
        }
    }

    double penalty(double[] values) {
        double[] gradient = gradient(values);
        return IntStream.range(0, values.length)
                .mapToDouble(p -> gradient[p] * (values[p] - centres[p]) / 2)
                .sum();
    }

    double clamp(int parameter, double value) {
        return Statistics.clamp(value, lowest[parameter], highest[parameter]);
    }

    /** Whether a parameter rests on a limit that its slope pushes it against. */
    boolean blocks(int parameter, double value, double slope) {
        return slope > 0 ? value <= lowest[parameter] : value >= highest[parameter];
    }

    /** By Sherman and Morrison's formula, integrating the common value out takes this times a rank-one term off the precision. */
    private double coupling(Pool pool) {
        return 1
                / (1 / Statistics.square(pool.deviation)
                        + Arrays.stream(below, pool.from, pool.to).sum());
    }

    private double precision(int parameter, double value) {
        return value < centres[parameter] ? below[parameter] : above[parameter];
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
