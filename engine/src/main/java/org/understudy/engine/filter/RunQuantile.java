package org.understudy.engine.filter;

import java.util.function.IntFunction;
import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Distributions;
import org.understudy.engine.model.Metamodel;

/** What a model says of a quantile of the runs alone. Its own error goes into the doubt, or unknown points would look bad. */
final class RunQuantile {
    /** In standard errors: far enough to move a quantile that takes whole numbers only. */
    private static final double PROBE = 2;

    private RunQuantile() {}

    static double[] predict(Metamodel model, Term term, double share, double[] points) {
        return model.distributions(points, term.output().name()).supposing(0, 0).quantiles(share);
    }

    /** Turns estimates of the mean into those of the quantile, which is no better known. */
    static Estimates from(Estimates estimates, Metamodel model, Term term, double share, double[] points) {
        Distributions runs = model.distributions(points, term.output().name());
        Distributions alone = runs.supposing(0, 0);
        double[] values = alone.quantiles(share);
        int seen = Math.max(
                RunDistribution.LEAST_RUNS_FOR_SHAPE, term.response().findings.singleRuns());
        // The shape is learned from the runs' ranks, which are this far off.
        double score = Normal.quantile(share);
        double slip = PROBE * Math.sqrt(share * (1 - share) / seen) / Normal.density(score);
        double[] byMean = doubt(values, side -> runs.supposing(side * PROBE, 0).quantiles(share));
        double[] byDeviation =
                doubt(values, side -> runs.supposing(0, side * PROBE).quantiles(share));
        double[] byShape = doubt(values, side -> alone.quantiles(Normal.below(score + side * slip)));
        for (int i = 0; i < values.length; i++) {
            double error = Math.hypot(byMean[i], Math.hypot(byDeviation[i], byShape[i]));
            estimates.means[i] = values[i];
            estimates.scales[i] = Math.max(estimates.scales[i], error / estimates.spread);
        }
        return estimates;
    }

    private static double[] doubt(double[] values, IntFunction<double[]> probed) {
        double[] low = probed.apply(-1);
        double[] high = probed.apply(1);
        return Statistics.tabulate(
                values.length, i -> Math.max(Math.abs(low[i] - values[i]), Math.abs(high[i] - values[i])) / PROBE);
    }
}
