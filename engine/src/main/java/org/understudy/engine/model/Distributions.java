package org.understudy.engine.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.internal.response.Response;

/**
 * How single runs of one output scatter at some points, with the model's own error included. Each array holds a value
 * for every point. Immutable and thread-safe.
 */
public final class Distributions {
    /** Halving the range of scores this often leaves a chance off by less than one in a million. */
    private static final int HALVINGS = 24;

    private final Response response;
    private final IntervalRule.Ladder ladder;
    private final Predictions predictions;

    Distributions(Response response, IntervalRule.Ladder ladder, Predictions predictions) {
        this.response = response;
        this.ladder = ladder;
        this.predictions = predictions;
    }

    /** The expected output. */
    public double[] means() {
        return Arrays.stream(predictions.means).map(response::restore).toArray();
    }

    /**
     * The value that this share of runs does not exceed.
     *
     * @param share above 0 and below 1, such as 0.95
     */
    public double[] quantiles(double share) {
        if (!(share > 0 && share < 1)) {
            throw new IllegalArgumentException(
                    "share is " + share + ". Give a number above 0 and below 1, such as 0.95.");
        }
        IntervalRule rule = IntervalRule.ofRun(response, Math.abs(Normal.quantile(share)));
        return Statistics.tabulate(
                predictions.means.length, point -> rule.quantile(predictions, point, share < 0.5 ? -1 : 1));
    }

    /** The chance that a run gives more than the limit; NaN at a point so far out that the model overflows. */
    public double[] chancesAbove(double limit) {
        if (Double.isNaN(limit)) {
            throw new IllegalArgumentException("limit is NaN. Give a number.");
        }
        return Statistics.tabulate(predictions.means.length, point -> chanceAbove(point, limit));
    }

    /** What was assumed about the runs for want of evidence, in plain words; null if the model has seen enough. */
    public @Nullable String assumption() {
        return RunEvidence.assumption(response);
    }

    /** Why these quantiles and chances may be further off than the model's error allows for, in plain words. */
    @Internal
    public List<String> warnings(List<Double> shares, List<Double> limits, List<double[]> chances) {
        return RunEvidence.warnings(response, shares, limits, chances);
    }

    /**
     * The runs alone, if the model's mean and its deviation of the runs were too low by so many of their standard errors.
     */
    @Internal
    public Distributions supposing(double meanErrors, double deviationErrors) {
        return new Distributions(response, ladder, predictions.supposing(response, meanErrors, deviationErrors));
    }

    /** By inverting the quantiles, so that the two cannot disagree. */
    private double chanceAbove(int point, double limit) {
        if (!Double.isFinite(predictions.means[point] + predictions.errors[point] + predictions.noises[point])) {
            return Double.NaN;
        }
        double low = -IntervalRule.MOST_SCORE;
        double high = IntervalRule.MOST_SCORE;
        if (!(quantile(point, high) > limit)) {
            return 0;
        }
        if (quantile(point, low) > limit) {
            return 1;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (quantile(point, middle) > limit) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Normal.below(-(low + high) / 2);
    }

    private double quantile(int point, double score) {
        return ladder.at(Math.abs(score)).quantile(predictions, point, score < 0 ? -1 : 1);
    }
}
