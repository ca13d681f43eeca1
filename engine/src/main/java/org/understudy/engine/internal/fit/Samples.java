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

    /** The variance of each target that is known to be noise. */
    public final double[] noise;

    public final double[] misfitShare;

    /** Whether the misfit stands for noise that no replication has measured, and not for real detail. */
    public final boolean misfitIsNoise;

    /**
     * A first guess of the true mean at each point. A learner on a curved scale makes that scale linear here: taking
     * the noisy targets themselves onto it would fit their median.
     */
    public final double[] anchors;

    /** The input that each feature comes from, numbered without gaps; a categorical input has several features. */
    public final int[] groups;

    /** How many runs each target is the mean of, and their sample standard deviation. */
    public final double[] counts;

    public final double[] deviations;

    /** Exact targets that are no means of runs. */
    public Samples(double[][] features, int[] groups, double[] targets) {
        this(features, groups, targets, new double[targets.length], ones(targets.length));
    }

    /** For targets that are no means of runs. */
    public Samples(double[][] features, int[] groups, double[] targets, double[] noise, double[] misfitShare) {
        this(
                features,
                groups,
                targets,
                noise,
                misfitShare,
                false,
                targets,
                ones(targets.length),
                new double[targets.length]);
    }

    private Samples(
            double[][] features,
            int[] groups,
            double[] targets,
            double[] noise,
            double[] misfitShare,
            boolean misfitIsNoise,
            double[] anchors,
            double[] counts,
            double[] deviations) {
        this.features = features;
        this.groups = groups;
        this.targets = targets;
        this.noise = noise;
        this.misfitShare = misfitShare;
        this.misfitIsNoise = misfitIsNoise;
        this.anchors = anchors;
        this.counts = counts;
        this.deviations = deviations;
    }

    public Samples withRuns(double[] counts, double[] deviations) {
        return new Samples(features, groups, targets, noise, misfitShare, misfitIsNoise, anchors, counts, deviations);
    }

    public Samples withKnownNoise(double[] variances) {
        return new Samples(features, groups, targets, variances, ones(size()), false, anchors, counts, deviations);
    }

    /** For noise that is known only up to a factor. */
    public Samples withRelativeNoise(double[] shares) {
        return new Samples(features, groups, targets, new double[size()], shares, true, anchors, counts, deviations);
    }

    public Samples withAnchors(double[] guesses) {
        return new Samples(features, groups, targets, noise, misfitShare, misfitIsNoise, guesses, counts, deviations);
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

    public boolean isNoisy() {
        return misfitIsNoise || Statistics.max(noise) > 0;
    }

    /** Whether there is anything to learn. */
    public boolean varies() {
        return width() > 0 && Statistics.min(targets) < Statistics.max(targets);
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
                misfitIsNoise,
                Statistics.select(anchors, rows),
                Statistics.select(counts, rows),
                Statistics.select(deviations, rows));
    }

    public Samples thinned(int most) {
        return size() <= most ? this : select(Statistics.thin(size(), most));
    }

    private static double[] ones(int size) {
        return Statistics.tabulate(size, i -> 1);
    }
}
