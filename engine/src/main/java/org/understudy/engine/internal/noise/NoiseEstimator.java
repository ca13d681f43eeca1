package org.understudy.engine.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.PointEstimates;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.trees.ExtraTrees;
import org.understudy.engine.space.OutputKind;

/** Works out how much noise one output's points have, and so what each weighs. */
public final class NoiseEstimator {
    /** With fewer differences between replications, the noise has to be told from the residuals. A judgement. */
    private static final int LEAST_REPLICATION_FREEDOM = 8;

    /** In standard errors. A point's own mean corrects the estimate of its level only beyond what noise explains. */
    private static final double REFUTED = 3;

    /** Keeps a pattern that rests on residuals alone from giving a point more than about ten times the usual weight. */
    private static final double LEAST_RELATIVE_NOISE = 0.1;

    private final ObservedPoints observed;
    private final OutputScale scale;
    private final double min;
    private final double max;

    /** The points as they were observed, with no noise yet. */
    public final Samples plain;

    /** Whether the noise is known apart from the model's error: from replications, or from the kind of output. */
    public final boolean known;

    public NoiseEstimator(ObservedPoints observed, OutputScale scale, Encoding encoding) {
        this.observed = observed;
        this.scale = scale;
        min = scale.standardise(observed.bounds.min());
        max = scale.standardise(observed.bounds.max());
        int size = observed.size();
        plain = new Samples(
                        encoding.encode(observed.inputs),
                        encoding.groups(),
                        Statistics.tabulate(size, i -> scale.standardise(observed.means[i])))
                .withRuns(
                        observed.counts,
                        Statistics.tabulate(size, i -> Math.min(1e15, observed.deviations[i] / scale.spread())));
        known = observed.output.deterministic() || isYesNo() || isReplicated();
    }

    public boolean isReplicated() {
        return VectorOps.sum(observed.freedoms, observed.size())
                >= Math.min(LEAST_REPLICATION_FREEDOM, observed.size());
    }

    /** Declared deterministic, or replicated without any difference that chance would not explain. */
    public boolean isExact() {
        return observed.output.deterministic()
                || (isReplicated() && Statistics.max(plain.deviations) == 0 && !(isYesNo() && !plain.varies()));
    }

    private boolean isYesNo() {
        return observed.bounds.kind() == OutputKind.YES_NO;
    }

    /** Half way between the others' estimate and the point's own mean, for want of anything better. */
    public PointEstimates roughEstimates(long seed, Progress progress) {
        double[] heldOut = ExtraTrees.outOfBag(plain, seed, progress);
        return new PointEstimates(
                heldOut, Statistics.tabulate(heldOut.length, i -> (heldOut[i] + plain.targets[i]) / 2));
    }

    public SeedEffects seedEffects(PointEstimates estimates) {
        if (isExact()) {
            return SeedEffects.none(plain.size());
        }
        double[] deviations = Arrays.stream(runVariances(estimates, SeedEffects.none(plain.size())))
                .map(Math::sqrt)
                .toArray();
        // A seed's luck may grow with the noise or be the same everywhere, and the one that explains more is taken.
        double usual = Math.sqrt(Statistics.meanSquare(deviations));
        SeedEffects growing = SeedEffects.of(observed, scale, plain.features, estimates.heldOut, deviations);
        SeedEffects even = SeedEffects.of(
                observed, scale, plain.features, estimates.heldOut, Statistics.tabulate(plain.size(), i -> usual));
        return growing.correlation > 0 && even.correlation > growing.correlation ? even : growing;
    }

    /** The points for a learner: weighted by their noise, and rid of the luck of their own seeds. */
    public Samples samples(PointEstimates estimates, SeedEffects seeds) {
        if (isExact()) {
            return plain;
        }
        int size = plain.size();
        double[] variances = runVariances(estimates, seeds);
        double[] targets = Statistics.tabulate(size, i -> plain.targets[i] - seeds.offsets[i]);
        Samples samples = new Samples(plain.features, plain.groups, targets)
                .withRuns(plain.counts, plain.deviations)
                .withAnchors(withinTargets(estimates.fitted));
        // A chance that is estimated at nearly 0 or 1 may well not be, and must not outweigh all others.
        double floor = isYesNo() ? LEAST_RELATIVE_NOISE * Statistics.mean(variances) : 0;
        if (known) {
            return samples.withKnownNoise(
                    Statistics.tabulate(size, i -> (1 - seeds.correlation) * (variances[i] + floor) / plain.counts[i]));
        }
        double usual = Statistics.quantile(variances, 0.5);
        double[] shares = Statistics.tabulate(
                size, i -> (usual > 0 ? variances[i] / usual + LEAST_RELATIVE_NOISE : 1) / plain.counts[i]);
        VectorOps.scale(shares, 1 / Statistics.mean(shares), 0, size);
        return samples.withRelativeNoise(shares);
    }

    private double[] runVariances(PointEstimates estimates, SeedEffects seeds) {
        int[] all = IntStream.range(0, plain.size()).toArray();
        double[] levels = withinTargets(estimates.heldOut);
        double[] squares = Statistics.tabulate(
                all.length, i -> Statistics.square(plain.targets[i] - seeds.offsets[i] - levels[i]));
        // Residuals of a rough fit show its faults too, so without replications only the level may shape the noise.
        double[][] features = known ? plain.features : new double[0][];
        double[] variances = fit(all, features, levels, squares, seeds).variances(features, levels);
        if (!known || isYesNo()) {
            return variances;
        }
        double[] corrected = Statistics.tabulate(all.length, i -> {
            double reach = REFUTED * Math.sqrt(variances[i] / plain.counts[i]);
            return Statistics.clamp(levels[i], plain.targets[i] - reach, plain.targets[i] + reach);
        });
        return fit(all, features, corrected, squares, seeds).variances(features, corrected);
    }

    /**
     * The variance function of some of the points.
     *
     * @param levels the mean at each
     * @param squares an estimate from its residual of each one's squared noise, which counts if it has no replications
     */
    public NoiseModel fit(int[] rows, double[] levels, double[] squares, SeedEffects seeds) {
        return fit(rows, Statistics.select(plain.features, rows), levels, squares, seeds);
    }

    private VarianceFunction fit(
            int[] rows, double[][] features, double[] levels, double[] squares, SeedEffects seeds) {
        if (isExact()) {
            return VarianceFunction.NONE;
        }
        if (isYesNo()) {
            return VarianceFunction.bernoulli(min, max, (double) observed.runs);
        }
        int size = rows.length;
        double[] replicated = Statistics.select(observed.freedoms, rows);
        double[] seen = Statistics.tabulate(
                size,
                i -> replicated[i] > 0
                        ? Statistics.square(plain.deviations[rows[i]])
                        : squares[i] * plain.counts[rows[i]] / (1 - seeds.correlation));
        VarianceFunction function = VarianceFunction.fit(
                features, levels, seen, Statistics.tabulate(size, i -> Math.max(1, replicated[i])), min, max);
        double freedom = VectorOps.sum(replicated, size);
        if (known && freedom > 0 && Statistics.min(replicated) == 0) {
            // Residuals have helped with the pattern, but they hold the model's error too, so replications set the
            // size.
            double[] fitted = function.variances(features, levels);
            double[] ratios = Statistics.tabulate(size, i -> seen[i] / (fitted[i] + Double.MIN_NORMAL));
            function = function.times(VectorOps.dot(ratios, replicated, 0, size) / freedom)
                    .withFreedomAtMost(freedom);
        }
        return seeds.correlation == 0
                ? function
                : function.withFreedomAtMost((seeds.seeds - 1) / Statistics.square(seeds.correlation));
    }

    private double[] withinTargets(double[] estimates) {
        double least = Statistics.min(plain.targets);
        double most = Statistics.max(plain.targets);
        return Arrays.stream(estimates)
                .map(estimate -> Statistics.clamp(estimate, least, most))
                .toArray();
    }
}
