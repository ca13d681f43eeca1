package org.understudy.engine.internal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.internal.blend.Regressors;
import org.understudy.engine.internal.fit.Folds;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.network.Networks;
import org.understudy.engine.internal.numeric.Gamma;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The variance of a single run, standardised: a second model beside that of the mean. Small networks smooth the log of
 * the points' variances over the features and the level of the output, which noise most often follows.
 */
public final class NoiseModel {
    public static final NoiseModel NONE =
            new NoiseModel(0, Double.POSITIVE_INFINITY, List.of(), 0, 0, new double[0], 0, 0);

    private static final int MOST_POINTS = 1000;
    private static final int MOST_FEATURES = 20;
    private static final int SMOOTHERS = 4;
    // A pattern spreads the evidence over about this many more numbers than a constant.
    private static final double SPENT_ON_PATTERN = 6;
    private static final int KNOTS = 9;
    private static final double LEAST_SHARE = 1e-4;

    private final double factor;
    /** How many degrees of freedom the estimate at a point is worth. */
    public final double freedom;

    private final List<Regressor> smoothers;
    private final double belief;
    private final int featuresUsed;
    /** Quantiles of the output, which turn a mean into its rank. */
    private final double[] knots;

    private final double lowest;
    private final double highest;

    private NoiseModel(
            double factor,
            double freedom,
            List<Regressor> smoothers,
            double belief,
            int featuresUsed,
            double[] knots,
            double lowest,
            double highest) {
        this.factor = factor;
        this.freedom = freedom;
        this.smoothers = smoothers;
        this.belief = belief;
        this.featuresUsed = featuresUsed;
        this.knots = knots;
        this.lowest = lowest;
        this.highest = highest;
    }

    /** From an estimate of the variance at each point, and its degrees of freedom (0 where there is none). */
    public static NoiseModel fit(
            double[][] features,
            int[] groups,
            double[] means,
            double[] variances,
            double[] freedoms,
            long seed,
            Progress progress) {
        int[] measured =
                IntStream.range(0, means.length).filter(i -> freedoms[i] > 0).toArray();
        double total = VectorOps.sum(freedoms, freedoms.length);
        double pooled = VectorOps.dot(variances, freedoms, 0, freedoms.length) / total;
        if (!(pooled > 0)) {
            return NONE;
        }
        if (measured.length < 4 || total < 20) {
            return new NoiseModel(pooled, total, List.of(), 0, 0, new double[0], 0, 0);
        }
        int[] rows = Arrays.stream(Statistics.thin(measured.length, MOST_POINTS))
                .map(i -> measured[i])
                .toArray();
        int size = rows.length;
        int used = features.length > MOST_FEATURES ? 0 : features.length;
        double[] levels = Statistics.select(means, rows);
        double[] knots = Statistics.tabulate(KNOTS, k -> Statistics.quantile(levels, k / (KNOTS - 1.0)));
        double[][] columns = Arrays.copyOf(Statistics.select(features, rows), used + 1);
        columns[used] = Statistics.tabulate(size, i -> rank(knots, levels[i]));
        int[] columnGroups = Arrays.copyOf(groups, used + 1);
        columnGroups[used] = used == 0 ? 0 : groups[used - 1] + 1;

        // The log of a sample variance is biased, and scatters, by amounts that depend only on its freedom.
        double[] seen = Statistics.select(variances, rows);
        double[] halves = Statistics.tabulate(size, i -> freedoms[rows[i]] / 2);
        double[] positive = Arrays.stream(seen).filter(variance -> variance > 0).toArray();
        double floor = LEAST_SHARE * (positive.length == 0 ? pooled : Statistics.quantile(positive, 0.25));
        double[] logs = Statistics.tabulate(
                size, i -> Math.log(seen[i] + floor) - Gamma.digamma(halves[i]) + Math.log(halves[i]));
        double centre = Statistics.mean(logs);
        Samples samples = new Samples(
                columns,
                columnGroups,
                Statistics.tabulate(size, i -> logs[i] - centre),
                Statistics.tabulate(size, i -> Gamma.trigamma(halves[i])),
                Statistics.tabulate(size, i -> 1));

        // The pattern is believed only as far as it holds for points that a smoother has not seen.
        Folds folds = new Folds(samples, SMOOTHERS, seed);
        List<Regressor> smoothers = new ArrayList<>();
        double agreement = 0;
        double boldness = Double.MIN_NORMAL;
        for (int fold = 0; fold < folds.count(); fold++) {
            Regressor smoother = Networks.smooth(samples.select(folds.kept(fold)), Seeds.mix(seed, fold), progress);
            Samples held = samples.select(folds.heldOut(fold));
            double[] predicted = smoother.predict(held.features, held.size());
            for (int i = 0; i < held.size(); i++) {
                agreement += predicted[i] * held.targets[i] / held.noise[i];
                boldness += predicted[i] * predicted[i] / held.noise[i];
            }
            smoothers.add(smoother.updated(samples, seed, progress));
        }
        double belief = Statistics.clamp(agreement / boldness * (1 - 2 / Math.max(2, agreement)), 0, 1);
        double[] fitted = new double[size];
        smooth(smoothers, belief, columns, size, fitted, new RowBuffers(size));
        double[] ratios = Statistics.tabulate(size, i -> seen[i] / Math.exp(fitted[i]));
        double factor = VectorOps.dot(ratios, halves, 0, size) / VectorOps.sum(halves, size);
        // A pattern fits its own points a little too well.
        factor *= 1 + SPENT_ON_PATTERN * belief / VectorOps.sum(halves, size);
        return new NoiseModel(
                factor,
                total / (1 + SPENT_ON_PATTERN * belief),
                smoothers,
                belief,
                used,
                knots,
                Statistics.min(fitted) - 0.5,
                Statistics.max(fitted) + 1);
    }

    /** A recipe's own regressor of the variances, if it has one. It is stored without knots, and gives no logarithm. */
    public static Optional<NoiseModel> ofRecipe(
            Recipe recipe,
            double[][] features,
            int[] groups,
            double[] variances,
            double[] freedoms,
            long seed,
            Progress progress) {
        int[] rows = IntStream.range(0, variances.length)
                .filter(i -> freedoms[i] > 0)
                .toArray();
        double[] seen = Statistics.select(variances, rows);
        Samples samples = new Samples(
                Statistics.select(features, rows),
                groups,
                seen,
                new double[rows.length],
                Statistics.tabulate(rows.length, i -> 1));
        return recipe.varianceModel(samples, seed, progress)
                .map(regressor -> new NoiseModel(
                        1,
                        VectorOps.sum(freedoms, freedoms.length) / 2,
                        List.of(regressor),
                        1,
                        features.length,
                        new double[0],
                        Statistics.min(seen),
                        2 * Statistics.max(seen)));
    }

    public static NoiseModel read(BinaryReader in) {
        return new NoiseModel(
                in.real(), in.real(), Regressors.read(in), in.real(), in.width(), in.reals(), in.real(), in.real());
    }

    public void write(BinaryWriter out) {
        Regressors.write(smoothers, out.real(factor).real(freedom));
        out.real(belief).integer(featuresUsed).reals(knots).real(lowest).real(highest);
    }

    public double[] variances(double[][] features, double[] means, int size, RowBuffers buffers) {
        double[] variances = new double[size];
        if (!smoothers.isEmpty()) {
            double[][] columns = Arrays.copyOf(features, featuresUsed + 1);
            columns[featuresUsed] = Statistics.tabulate(size, i -> rank(knots, means[i]));
            smooth(smoothers, belief, columns, size, variances, buffers);
        }
        boolean logarithmic = smoothers.isEmpty() || knots.length > 0;
        for (int i = 0; i < size; i++) {
            double value = Statistics.clamp(variances[i], lowest, highest);
            variances[i] = logarithmic ? factor * Math.exp(value) : value;
        }
        return variances;
    }

    public double[] variances(double[][] features, double[] means) {
        return variances(features, means, means.length, new RowBuffers(means.length));
    }

    private static void smooth(
            List<Regressor> smoothers, double belief, double[][] columns, int size, double[] sum, RowBuffers buffers) {
        double[] spare = new double[size];
        for (Regressor smoother : smoothers) {
            smoother.predict(columns, size, spare, buffers);
            VectorOps.addScaled(sum, spare, belief / smoothers.size(), 0, size);
        }
    }

    private static double rank(double[] knots, double mean) {
        double rank = 0;
        for (int k = 1; k < knots.length; k++) {
            rank += mean >= knots[k] ? 1 : mean > knots[k - 1] ? (mean - knots[k - 1]) / (knots[k] - knots[k - 1]) : 0;
        }
        return rank / (KNOTS - 1);
    }
}
