package org.understudy.engine.model;

import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.internal.response.Response;

/** Gives the ends of one kind of interval for one output. */
final class IntervalRule {
    private final Response response;
    private final RunDistribution distribution;
    private final int runs;
    private final double score;

    // What each variance is multiplied by for being only an estimate: its t quantile over the normal one, squared.
    private final double errorFactor;
    private final double noiseFactor;

    IntervalRule(Response response, IntervalKind kind, double level, int replications) {
        this.response = response;
        distribution = kind == IntervalKind.RUNS ? response.uncertainty.runs() : RunDistribution.NORMAL;
        runs = kind == IntervalKind.MEAN ? 1 : replications;
        score = Math.max(1e-9, -Normal.quantile((1 - level) / 2));
        errorFactor = kind == IntervalKind.STUDENT_T ? 0 : widening(response.errorFreedom(), level);
        noiseFactor = kind == IntervalKind.MEAN
                ? 0
                : widening(kind == IntervalKind.RUNS ? response.noiseFreedom() : runs - 1, level) / runs;
    }

    private double widening(double freedom, double level) {
        return Statistics.square(new StudentT(freedom).halfWidth(level) / score);
    }

    /** In the output's units: the lower end for a side of -1, and the upper one for 1. */
    double end(Predictions predictions, int point, int side) {
        double mean = response.restore(predictions.means[point]);
        double centre = response.scale.standardise(mean);
        double noise = noiseFactor * predictions.noises[point];
        double error = errorFactor * predictions.errors[point];
        double quantile = distribution.quantile(side * score, centre, noise, error, runs);
        // Nine runs in ten may give 0 while their mean does not, and the interval still holds that.
        double reach = Math.max(0, side * (quantile - centre));
        if (predictions.farFromRuns[point]) {
            return response.bounds.clampFarFromRuns(
                    mean + side * Math.max(reach, score * Math.sqrt(error)) * response.scale.spread());
        }
        double end = response.bounds.clamp(mean + side * reach * response.scale.spread());
        double exact = reach > 0 && noise > 0 ? exactly(end) : end;
        return side < 0 ? Math.min(exact, mean) : Math.max(exact, mean);
    }

    /** Undoes the rounding of the standardised scale, so that a run which lies on an end counts as inside. */
    private double exactly(double end) {
        double rounding = 1e-9 * response.scale.spread();
        double whole = Math.rint(end * runs) / runs;
        for (double exact :
                new double[] {response.bounds.min(), response.bounds.max(), response.bounds.isWhole() ? whole : end}) {
            if (Math.abs(end - exact) < rounding) {
                return exact;
            }
        }
        return end;
    }
}
