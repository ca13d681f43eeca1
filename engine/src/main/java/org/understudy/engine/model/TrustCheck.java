package org.understudy.engine.model;

import static org.understudy.engine.model.Explanation.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.TrainingHistory;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;

/** Tells an analyst when not to rely on an output's model, and what to do about it. */
final class TrustCheck {
    // Judgements of what an analyst would call too little.
    private static final int LEAST_POINTS_TO_TRUST = 8;
    private static final double LEAST_R2 = 0.7;
    private static final double LEAST_R2_FOR_A_TREND = 0.1;
    private static final double LEAST_RUNS_A_POINT_TO_KNOW_NOISE = 1.2;
    private static final double LEAST_SUPPORTED_SHARE = 0.6;
    private static final int MOST_SUSPECTS_NAMED = 3;
    private static final double LEVEL = 0.95;
    private static final double TOLERATED_SHORTFALL = 0.07;

    private final List<String> warnings = new ArrayList<>();
    private boolean unreliable;

    TrustCheck(Output output, Response response, Scores scores, boolean stoppedEarly) {
        nameSuspects(response.findings.learnedSuspects());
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
        if (response.findings.supportedShare() < LEAST_SUPPORTED_SHARE) {
            warnings.add(
                    "The runs cover only about " + percent(response.findings.supportedShare())
                            + " of the combinations of the inputs, as when one input is varied at a time or inputs move together. The scores hold only there, and other points are marked unsupported. Simulate points that vary all inputs together.");
        }
        if (response.findings.sharedSeeds() == 1) {
            warnings.add(
                    "All runs used the same seed, so the model describes that seed, and cannot tell how far the true mean is from it. Simulate with other seeds too, or declare the output deterministic.");
        }
        if (response.history.highest() > response.bounds.max() || response.history.lowest() < response.bounds.min()) {
            warnings.add(
                    "Some points lie outside the output's declared bounds or kind, where no prediction can follow them."
                            + " Check those runs and the bounds.");
        }
        if (stoppedEarly) {
            warnings.add("Training was stopped early, so a better model may have been missed and the scores may rest"
                    + " on fewer points. Train again with more time."
                    + (response.history.isCutShort() ? cutShort(response.history) : ""));
        }
    }

    private static String cutShort(TrainingHistory history) {
        return " For this output the search for a model was cut short or left out, and so perhaps was the search for wrong"
                + " runs."
                + (history.learnedRuns() < history.runs()
                        ? " Its model has seen " + history.points() + " of the points."
                        : "");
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

    private void nameSuspects(List<Suspect> suspects) {
        if (!suspects.isEmpty()) {
            warnings.add(
                    "Some runs look wrong, and the model has learned from them. "
                            + suspects.stream()
                                    .limit(MOST_SUSPECTS_NAMED)
                                    .map(Suspect::reason)
                                    .collect(Collectors.joining(" "))
                            + " The study's suspects list them all. Withdraw those that are wrong, and a new version is trained without them.");
        }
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
        if (response.history.isCutShort()) {
            distrust(explains + ". A full training may explain more.");
            return;
        }
        if (output.deterministic()) {
            distrust(explains + ". Simulate more points.");
            return;
        }
        double runsAPoint = (double) response.history.runs() / response.history.points();
        if (runsAPoint < LEAST_RUNS_A_POINT_TO_KNOW_NOISE && response.bounds.kind() != OutputKind.YES_NO) {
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
