package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/** Targets and their variances on the scale that the process lives on, for a given warp of the output. */
final class LatentTargets {
    // Keeps the standardised targets' range on both sides of 0, even if they are all equal.
    private static final double LEAST_REACH = 0.1;

    final double skew;
    final double[] targets;
    final double[] noise;
    /** The log Jacobian of the change of scale. */
    final double logJacobian;

    /** The warp is the log of the ratio of the link's slopes at the highest and the lowest target. */
    LatentTargets(Samples samples, double warp) {
        double low = Math.min(Statistics.min(samples.targets), -LEAST_REACH);
        double high = Math.max(Statistics.max(samples.targets), LEAST_REACH);
        double chosen = Math.expm1(warp) / (high - Math.exp(warp) * low);
        skew = chosen;
        targets = Statistics.tabulate(samples.size(), i -> OutputLink.invert(chosen, samples.targets[i]));
        double[] slopes = Statistics.tabulate(samples.size(), i -> OutputLink.slope(chosen, targets[i]));
        noise = Statistics.tabulate(samples.size(), i -> samples.noise[i] / (slopes[i] * slopes[i]));
        logJacobian = Arrays.stream(slopes).map(Math::log).sum();
    }
}
