package org.understudy.engine.internal.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.internal.blend.Regressors;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The run variance from regressors: the variance network of a paper's method, or the smoothers of the log variance that
 * files of format 1 hold.
 *
 * @param belief the share of the smoothers' pattern that is used
 * @param knots quantiles of the output, which turn a mean into its rank; none for a paper's network
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record VarianceNetwork(
        double factor,
        double freedom,
        List<Regressor> smoothers,
        double belief,
        int featuresUsed,
        double[] knots,
        double lowest,
        double highest)
        implements NoiseModel {
    /** A recipe's own regressor of the sample variances, if it has one. */
    public static Optional<NoiseModel> ofRecipe(
            Recipe recipe, Samples samples, double[] freedoms, long seed, Progress progress) {
        int[] rows =
                IntStream.range(0, freedoms.length).filter(i -> freedoms[i] > 0).toArray();
        double[] seen = Statistics.tabulate(rows.length, i -> Statistics.square(samples.deviations[rows[i]]));
        return recipe.varianceModel(
                        new Samples(Statistics.select(samples.features, rows), samples.groups, seen), seed, progress)
                .map(regressor -> new VarianceNetwork(
                        1,
                        VectorOps.sum(freedoms, freedoms.length) / 2,
                        List.of(regressor),
                        1,
                        samples.width(),
                        new double[0],
                        Statistics.min(seen),
                        2 * Statistics.max(seen)));
    }

    static VarianceNetwork read(BinaryReader in) {
        return new VarianceNetwork(
                in.real(), in.real(), Regressors.read(in), in.real(), in.width(), in.reals(), in.real(), in.real());
    }

    @Override
    public void write(BinaryWriter out) {
        Regressors.write(smoothers, out.flag(false).real(factor).real(freedom));
        out.real(belief).integer(featuresUsed).reals(knots).real(lowest).real(highest);
    }

    @Override
    public double[] variances(double[][] features, double[] means) {
        int size = means.length;
        double[][] columns = Arrays.copyOf(features, featuresUsed + 1);
        columns[featuresUsed] = Statistics.tabulate(size, i -> VarianceBasis.rank(knots, means[i]));
        double[] sums = new double[size];
        smoothers.forEach(smoother ->
                VectorOps.addScaled(sums, smoother.predict(columns, size), belief / smoothers.size(), 0, size));
        boolean logarithmic = smoothers.isEmpty() || knots.length > 0;
        return Arrays.stream(sums)
                .map(sum -> Statistics.clamp(sum, lowest, highest))
                .map(value -> logarithmic ? factor * Math.exp(value) : value)
                .toArray();
    }
}
