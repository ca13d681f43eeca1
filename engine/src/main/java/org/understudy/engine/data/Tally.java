package org.understudy.engine.data;

import java.util.List;
import org.understudy.engine.internal.numeric.Statistics;

/** The count, mean and spread of some runs of one output. */
public final class Tally {
    private long count;
    private long degreesOfFreedom;
    private double mean;
    // The root of the sum of squares, since the sum itself overflows for large outputs.
    private double scatter;

    Tally() {}

    /** Of so many runs, which may be none; their variance is NaN if unknown. */
    public static Tally of(long runs, double mean, double variance) {
        Tally tally = new Tally();
        if (runs > 0) {
            tally.add(runs, mean, variance);
        }
        return tally;
    }

    /** Pools in further runs; their variance is NaN if unknown. */
    void add(long runs, double runsMean, double variance) {
        if (runs > 1 && !Double.isNaN(variance)) {
            scatter = Statistics.hypot(scatter, Math.sqrt(variance) * Math.sqrt(runs - 1.0));
            degreesOfFreedom += runs - 1;
        }
        double share = (double) runs / (count + runs);
        double halfShift = runsMean / 2 - mean / 2;
        if (count > 0) {
            scatter = Statistics.hypot(scatter, halfShift * 2 * Math.sqrt(count * share));
            degreesOfFreedom++;
        }
        mean = count == 0 ? runsMean : mean + halfShift * (2 * share);
        count += runs;
    }

    Tally copy() {
        Tally copy = new Tally();
        copy.count = count;
        copy.degreesOfFreedom = degreesOfFreedom;
        copy.mean = mean;
        copy.scatter = scatter;
        return copy;
    }

    public long count() {
        return count;
    }

    public double mean() {
        return mean;
    }

    /** How many independent differences the deviation rests on. */
    public long degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The sample standard deviation of single runs, or 0 with nothing to measure it by. */
    public double deviation() {
        return degreesOfFreedom == 0 ? 0 : Math.min(Double.MAX_VALUE, scatter / Math.sqrt((double) degreesOfFreedom));
    }

    /** The runs of both. */
    public Tally with(Tally other) {
        Tally both = new Tally();
        for (Tally part : List.of(this, other)) {
            both.add(part.count, part.mean, Double.NaN);
            both.scatter = Statistics.hypot(both.scatter, part.scatter);
            both.degreesOfFreedom += part.degreesOfFreedom;
        }
        return both;
    }
}
