package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Targets and their variances on the scale that the process lives on, for a given warp of the output. The link is made
 * linear at each point's anchor, so that noise, which averages out in the output's units, does so here too.
 */
final class LatentTargets {
    // Keeps the standardised anchors' range on both sides of 0, even if they are all equal.
    private static final double LEAST_REACH = 0.1;

    final double skew;
    final double[] targets;
    final double[] noise;
    final double[] misfitShare;
    final double[] slopes;

    /** The log Jacobian of the change of scale. */
    final double logJacobian;

    /** The warp is the log of the ratio of the link's slopes at the highest and the lowest anchor. */
    LatentTargets(Samples samples, double warp) {
        int size = samples.size();
        double low = Math.min(Statistics.min(samples.anchors), -LEAST_REACH);
        double high = Math.max(Statistics.max(samples.anchors), LEAST_REACH);
        skew = Math.expm1(warp) / (high - Math.exp(warp) * low);
        targets = new double[size];
        noise = new double[size];
        misfitShare = new double[size];
        slopes = new double[size];
        double logSlopes = 0;
        for (int i = 0; i < size; i++) {
            double anchor = OutputLink.invert(skew, samples.anchors[i]);
            double slope = OutputLink.slope(skew, anchor);
            targets[i] = anchor + (samples.targets[i] - samples.anchors[i]) / slope;
            noise[i] = samples.noise[i] / (slope * slope);
            misfitShare[i] = samples.misfitShare[i] / (samples.misfitIsNoise ? slope * slope : 1);
            slopes[i] = slope;
            logSlopes += Math.log(slope);
        }
        logJacobian = logSlopes;
    }

    double nugget(int point, double misfit) {
        return noise[point] + misfit * misfitShare[point];
    }
}
