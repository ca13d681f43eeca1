package org.understudy.engine.model;

import static org.understudy.engine.model.Explanation.percent;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.Output;

/** Tells an analyst when not to rely on an output's model, and what to do about it. */
final class TrustCheck {
    private static final int LEAST_POINTS_TO_TRUST = 8;
    private static final double LEAST_R2 = 0.7;
    private static final double LEAST_R2_FOR_A_TREND = 0.1;
    private static final double LEAST_RUNS_A_POINT_TO_KNOW_NOISE = 1.2;
    private static final double LEVEL = 0.95;
    private static final double TOLERATED_SHORTFALL = 0.07;

    private final List<String> warnings = new ArrayList<>();
    private boolean unreliable;

    TrustCheck(Output output, Response response, Scores scores, boolean stoppedEarly) {
        int points = response.history.points();
        if (points < LEAST_POINTS_TO_TRUST) {
            distrust("it has seen only " + points
                    + (points == 1 ? " point" : " distinct points")
                    + ". Simulate more points, spread over the inputs.");
        } else {
            if (scores.r2() < LEAST_R2) {
                explainPoorFit(output, response, scores.r2());
            }
            if (coversTooFew(scores.coverage(), response.heldOut.size())) {
                warnings.add("Its intervals are too narrow: the 95% intervals held only " + percent(scores.coverage())
                        + " of the points that it had not seen. Ask for a higher level, give the filter a lower risk,"
                        + " and simulate more points.");
            }
        }
        if (response.history.highest() > output.max() || response.history.lowest() < output.min()) {
            warnings.add("Some points lie outside the output's declared bounds, where no prediction can follow them."
                    + " Check those runs and the bounds.");
        }
        if (stoppedEarly) {
            warnings.add("Training was stopped early, so a better model may have been missed and the scores may rest"
                    + " on fewer points. Train again with more time.");
        }
    }

    TrustVerdict verdict() {
        if (unreliable) {
            return TrustVerdict.UNRELIABLE;
        }
        return warnings.isEmpty() ? TrustVerdict.USABLE : TrustVerdict.CAUTION;
    }

    @Nullable
    String warning() {
        return warnings.isEmpty() ? null : String.join(" ", warnings);
    }

    private void distrust(String reason) {
        unreliable = true;
        warnings.add("Do not rely on this model yet: " + reason);
    }

    /** Short of the level by more than chance would explain, and by enough to matter. */
    private static boolean coversTooFew(double coverage, int points) {
        return coverage < LEVEL - Math.max(TOLERATED_SHORTFALL, 2.5 * Math.sqrt(LEVEL * (1 - LEVEL) / points));
    }

    private void explainPoorFit(Output output, Response response, double r2) {
        String explains =
                "on points that it had not seen it explains only " + percent(Math.max(0, r2)) + " of the variation";
        if (output.deterministic()) {
            distrust(explains + ". Simulate more points.");
            return;
        }
        double runsAPoint = (double) response.history.runs() / response.history.points();
        if (runsAPoint < LEAST_RUNS_A_POINT_TO_KNOW_NOISE) {
            distrust(explains + ". The rest may be noise in the runs, which no model can predict."
                    + " Repeat some points to tell noise from the model's error, and simulate more points.");
            return;
        }
        double noise = Math.min(
                1 - Math.max(0, r2),
                response.noiseVariance() / runsAPoint / Statistics.variance(response.heldOut.observed));
        String noisy = " Noise in the runs, which no model can predict, makes up about " + percent(noise) + ".";
        if (r2 >= LEAST_R2_FOR_A_TREND && r2 >= LEAST_R2 * (1 - noise)) {
            warnings.add("The runs are noisy, which lowers this model's scores: " + explains + "." + noisy
                    + " The model follows most of the rest. Go by its intervals, and add replications to narrow them.");
            return;
        }
        distrust(explains + "." + noisy
                + (noise > (1 - Math.max(0, r2)) / 2
                        ? " Simulate more replications, or longer runs."
                        : " Simulate more points."));
    }
}
