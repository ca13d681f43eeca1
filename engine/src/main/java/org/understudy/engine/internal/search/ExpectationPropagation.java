package org.understudy.engine.internal.search;

import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.Posterior;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Stands a normal observation in for each yes/no result or count, chosen so that the point's posterior gets the mean and
 * variance that the real likelihood would give it. A line through the mode would learn nothing from a run that was
 * expected to fail, and a search would try it again. See T. P. Minka (2001), "Expectation propagation for approximate
 * Bayesian inference", Uncertainty in Artificial Intelligence.
 */
final class ExpectationPropagation {
    // The moments are summed on a grid of this many steps to either side, each this many deviations long.
    private static final int STEPS = 15;
    private static final double STEP = 0.4;

    /** All points move at once, which overshoots unless each goes only this share of the way. */
    private static final double DAMPING = 0.7;

    private static final double LEAST_PRECISION = 1e-3;

    private final Link.Discrete link;
    private final Samples observed;
    private final double[] precisions;

    /** Each stand-in's value times its precision. */
    private final double[] shifts;

    /** The variance of a run over what its link expects. */
    double dispersion = 1;

    /** @param centre a first guess of every point's mean */
    ExpectationPropagation(Link.Discrete link, Samples observed, double centre) {
        this.link = link;
        this.observed = observed;
        precisions = new double[observed.size()];
        shifts = new double[observed.size()];
        double[] means = Statistics.tabulate(observed.size(), i -> link.latent(centre));
        estimateDispersion(means);
        for (int i = 0; i < precisions.length; i++) {
            double guess = link.latent((observed.counts[i] * observed.targets[i] + centre) / (observed.counts[i] + 1));
            precisions[i] = Math.max(LEAST_PRECISION, observed.counts[i] / (dispersion * link.variance(guess)));
            shifts[i] = precisions[i] * (guess + (observed.targets[i] - link.output(guess)) / link.slope(guess));
        }
    }

    Samples standIns() {
        int size = precisions.length;
        return new Samples(
                observed.features,
                observed.groups,
                Statistics.tabulate(size, i -> shifts[i] / precisions[i]),
                Statistics.tabulate(size, i -> 1 / precisions[i]),
                new double[size]);
    }

    /** From a posterior of the present stand-ins. */
    void update(Posterior posterior) {
        double[] means = posterior.leaveOneOut();
        double[] variances = posterior.leaveOneOutVariances();
        estimateDispersion(Statistics.tabulate(
                means.length, i -> (means[i] / variances[i] + shifts[i]) / (1 / variances[i] + precisions[i])));
        for (int i = 0; i < means.length; i++) {
            double deviation = 1 / Math.sqrt(1 / variances[i] + precisions[i]);
            double centre = (means[i] / variances[i] + shifts[i]) * deviation * deviation;
            int row = i;
            double[] logs = Statistics.tabulate(2 * STEPS + 1, k -> {
                double latent = centre + (k - STEPS) * STEP * deviation;
                return observed.counts[row] * link.logLikelihood(observed.targets[row], latent) / dispersion
                        - Statistics.square(latent - means[row]) / (2 * variances[row]);
            });
            double top = Statistics.max(logs);
            double[] sums = new double[3];
            for (int k = -STEPS; k <= STEPS; k++) {
                double weight = Math.exp(logs[k + STEPS] - top);
                sums[0] += weight;
                sums[1] += weight * k;
                sums[2] += weight * k * k;
            }
            double mean = centre + sums[1] / sums[0] * STEP * deviation;
            double variance = Math.max(0.25, sums[2] / sums[0] - Statistics.square(sums[1] / sums[0]))
                    * Statistics.square(STEP * deviation);
            double precision = Math.max(LEAST_PRECISION, 1 / variance - 1 / variances[i]);
            precisions[i] += DAMPING * (precision - precisions[i]);
            shifts[i] += DAMPING * (mean * (precision + 1 / variances[i]) - means[i] / variances[i] - shifts[i]);
        }
    }

    /** All squared residuals over all expected variances, which a point of tiny mean cannot upset as it would Pearson's. */
    private void estimateDispersion(double[] latent) {
        if (link instanceof Link.Logit) {
            return;
        }
        double seen = 0;
        double expected = 0;
        for (int i = 0; i < latent.length; i++) {
            double within = Double.isNaN(observed.deviations[i]) ? 0 : observed.counts[i] - 1;
            double squares = observed.counts[i] * Statistics.square(observed.targets[i] - link.output(latent[i]))
                    + (within == 0 ? 0 : within * Statistics.square(observed.deviations[i]));
            double variance = link.variance(latent[i]) * Statistics.square(link.slope(latent[i]));
            // Gamma variances differ so much that the few largest would decide, and no mean there is tiny beside its
            // runs.
            double weight = link instanceof Link.Gamma ? 1 / variance : 1;
            seen += weight * squares;
            expected += weight * (1 + within) * variance;
        }
        dispersion = Statistics.clamp(seen / expected, 1e-6, 1e6);
    }
}
