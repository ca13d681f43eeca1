package org.understudy.engine.model;

import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.internal.response.Response;

/** Gives the ends of one kind of interval for one output, and the quantiles that they come from. */
final class IntervalRule {
    /** The normal score of one in a billion. Rarer shares are taken for that. */
    static final double MOST_SCORE = 6;
    /** At the median a widening is 0 over 0, so it is taken just beside it. */
    private static final double LEAST_SCORE = 1e-4;

    private final Response response;
    private final RunDistribution distribution;
    private final int runs;
    private final double score;

    // What each variance is multiplied by for being only an estimate: its t quantile over the normal one, squared.
    private final double errorFactor;
    private final double noiseFactor;

    /** The rules for a single run at any score, interpolated, since a t quantile costs too much for each step of a search. */
    static final class Ladder {
        private static final int RUNGS = 48;
        private static final double STEP = MOST_SCORE / RUNGS;

        private final List<IntervalRule> rungs;

        Ladder(Response response) {
            rungs = IntStream.rangeClosed(0, RUNGS)
                    .mapToObj(rung -> ofRun(response, rung * STEP))
                    .toList();
        }

        IntervalRule at(double score) {
            int rung = Math.min(RUNGS - 1, (int) (score / STEP));
            IntervalRule low = rungs.get(rung);
            IntervalRule high = rungs.get(rung + 1);
            // The log of a widening is nearly straight in the squared score.
            double share = (Statistics.square(score / STEP) - rung * rung) / (2 * rung + 1);
            return new IntervalRule(
                    low.response,
                    low.distribution,
                    1,
                    score,
                    low.errorFactor * Math.pow(high.errorFactor / low.errorFactor, share),
                    low.noiseFactor * Math.pow(high.noiseFactor / low.noiseFactor, share));
        }
    }

    private IntervalRule(
            Response response,
            RunDistribution distribution,
            int runs,
            double score,
            double errorFactor,
            double noiseFactor) {
        this.response = response;
        this.distribution = distribution;
        this.runs = runs;
        this.score = score;
        this.errorFactor = errorFactor;
        this.noiseFactor = noiseFactor;
    }

    static IntervalRule of(Response response, IntervalKind kind, double level, int replications) {
        int runs = kind == IntervalKind.MEAN ? 1 : replications;
        double score = Math.max(1e-9, -Normal.quantile((1 - level) / 2));
        return new IntervalRule(
                response,
                kind == IntervalKind.RUNS ? response.uncertainty.runs() : RunDistribution.NORMAL,
                runs,
                score,
                kind == IntervalKind.STUDENT_T ? 0 : widening(response.errorFreedom(), level, score),
                kind == IntervalKind.MEAN
                        ? 0
                        : widening(kind == IntervalKind.RUNS ? response.noiseFreedom() : runs - 1, level, score)
                                / runs);
    }

    /** For the quantiles of a single run at this normal score and at minus it. */
    static IntervalRule ofRun(Response response, double score) {
        double level = 1 - 2 * Normal.below(-Statistics.clamp(score, LEAST_SCORE, MOST_SCORE));
        IntervalRule near = of(response, IntervalKind.RUNS, level, 1);
        return new IntervalRule(
                response, near.distribution, 1, Math.min(score, MOST_SCORE), near.errorFactor, near.noiseFactor);
    }

    private static double widening(double freedom, double level, double score) {
        return Statistics.square(new StudentT(freedom).halfWidth(level) / score);
    }

    /** As {@link #end}, but it need not lie on its side of the mean, and is a value that a run can give. */
    double quantile(Predictions predictions, int point, int side) {
        double mean = response.restore(predictions.means[point]);
        double value = mean + offset(predictions, point, side, mean) * response.scale.spread();
        boolean whole = response.bounds.isWhole();
        value = whole ? Math.rint(value) : value;
        if (!predictions.farFromRuns[point]) {
            return exactly(response.bounds.clamp(value)) + 0.0;
        }
        double end = mean + side * score * Math.sqrt(errorFactor * predictions.errors[point]) * response.scale.spread();
        double reach = whole ? Math.floor(side * end) : side * end;
        return exactly(response.bounds.clampFarFromRuns(side * Math.max(side * value, reach))) + 0.0;
    }

    /** How far the quantile lies above the mean, standardised. */
    private double offset(Predictions predictions, int point, int side, double mean) {
        double centre = response.scale.standardise(mean);
        double noise = noiseFactor * predictions.noises[point];
        return distribution.quantile(side * score, centre, noise, errorFactor * predictions.errors[point], runs)
                - centre;
    }

    /** In the output's units: the lower end for a side of -1, and the upper one for 1. */
    double end(Predictions predictions, int point, int side) {
        double mean = response.restore(predictions.means[point]);
        double noise = noiseFactor * predictions.noises[point];
        double error = errorFactor * predictions.errors[point];
        // Nine runs in ten may give 0 while their mean does not, and the interval still holds that.
        double reach = Math.max(0, side * offset(predictions, point, side, mean));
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
