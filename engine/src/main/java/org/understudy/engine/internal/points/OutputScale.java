package org.understudy.engine.internal.points;

import org.understudy.engine.internal.numeric.Statistics;

/** The shift and factor that standardise an output, so that nothing depends on its units. */
public record OutputScale(double centre, double spread) {
    /** Runs may scatter vastly more than their means do, and their standardised variance must stay finite. */
    private static final double LEAST_SHARE_OF_DEVIATION = 1e-9;

    public static OutputScale of(ObservedPoints observed) {
        return of(observed.means, observed.overall.deviation());
    }

    /** From the points' means, and the deviation of all runs in case those are equal. */
    public static OutputScale of(double[] means, double deviation) {
        double low = Statistics.min(means);
        double high = Statistics.max(means);
        double middle = low / 2 + high / 2;
        double half = high / 2 - low / 2;
        if (half == 0) {
            // With no spread to go by, the value's own size is the only hint of how much the output may vary.
            double size = Math.max(Math.abs(low), deviation);
            return new OutputScale(low, size > 0 ? size : 1);
        }
        // In two stages, since the squares of very large or small outputs leave the range of a double.
        double[] unit = Statistics.tabulate(means.length, i -> (means[i] - middle) / half);
        double least = Math.max(Double.MIN_NORMAL, LEAST_SHARE_OF_DEVIATION * deviation);
        return new OutputScale(
                middle + half * Statistics.mean(unit), Math.max(least, half * Math.sqrt(Statistics.variance(unit))));
    }

    public double standardise(double value) {
        return (value / 2 - centre / 2) / spread * 2;
    }

    public double restore(double standardised) {
        return 2 * (centre / 2 + spread * (standardised / 2));
    }
}
