package org.understudy.engine.internal.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * What a learner sees: features scaled to 0..1 and standardised targets, one per point. A target's variance about the
 * true function is {@code noise + misfit * misfitShare}, where the learner estimates the single number {@code misfit}.
 */
public final class Samples {
    public final double[][] features;
    public final double[] targets;
    /** The variance of each target that replications account for. */
    public final double[] noise;

    public final double[] misfitShare;
    /** The input that each feature comes from, numbered without gaps; a categorical input has several features. */
    public final int[] groups;

    /** How many runs each target is the mean of, and their sample standard deviation. */
    public final double[] counts;

    public final double[] deviations;

    /** For targets that are no means of runs. */
    public Samples(double[][] features, int[] groups, double[] targets, double[] noise, double[] misfitShare) {
        this(
                features,
                groups,
                targets,
                noise,
                misfitShare,
                Statistics.tabulate(targets.length, i -> 1),
                new double[targets.length]);
    }

    public Samples(
            double[][] features,
            int[] groups,
            double[] targets,
            double[] noise,
            double[] misfitShare,
            double[] counts,
            double[] deviations) {
        this.counts = counts;
        this.deviations = deviations;
        this.features = features;
        this.groups = groups;
        this.targets = targets;
        this.noise = noise;
        this.misfitShare = misfitShare;
    }

    public int size() {
        return targets.length;
    }

    public int width() {
        return features.length;
    }

    public int groupCount() {
        return groups.length == 0 ? 0 : groups[groups.length - 1] + 1;
    }

    public double variance(int row, double misfit) {
        return noise[row] + misfit * misfitShare[row];
    }

    /** The features with more than two values, the only ones that a curve can be seen in. */
    public int[] curvedFeatures() {
        return IntStream.range(0, width())
                .filter(feature -> levels(feature, 3) == 3)
                .toArray();
    }

    /** How many different values a feature takes, counted no further than {@code most}. */
    public int levels(int feature, int most) {
        return (int) Arrays.stream(features[feature]).distinct().limit(most).count();
    }

    public Samples select(int[] rows) {
        return new Samples(
                Statistics.select(features, rows),
                groups,
                Statistics.select(targets, rows),
                Statistics.select(noise, rows),
                Statistics.select(misfitShare, rows),
                Statistics.select(counts, rows),
                Statistics.select(deviations, rows));
    }

    public Samples thinned(int most) {
        return size() <= most ? this : select(Statistics.thin(size(), most));
    }
}
