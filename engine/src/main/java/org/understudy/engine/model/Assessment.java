package org.understudy.engine.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.HeldOut;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.Output;

/** Puts a response's held-out evidence into figures and words. */
final class Assessment {
    private static final int LEAST_POINTS_TO_SCORE = 3;
    private static final int LEAST_POINTS_TO_TRUST = 8;
    private static final double LEAST_R2 = 0.7;

    private Assessment() {}

    static OutputReport of(Output output, Response response) {
        Scores scores = scores(response);
        List<MemberReport> members = response.members().stream()
                .map(member -> new MemberReport(
                        member.family(),
                        member.description(),
                        member.weight(),
                        Double.isNaN(scores.rmse())
                                ? Double.NaN
                                : Math.min(Double.MAX_VALUE, member.error() * response.scale.spread())))
                .toList();
        return new OutputReport(
                output.name(),
                response.history.points(),
                scores,
                members,
                explanation(members),
                warning(response, scores));
    }

    private static Scores scores(Response response) {
        HeldOut heldOut = response.heldOut;
        if (heldOut.size() < LEAST_POINTS_TO_SCORE) {
            return new Scores(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double square =
                Statistics.mean(Statistics.tabulate(heldOut.size(), i -> Statistics.square(heldOut.residual(i))));
        double absolute = Statistics.mean(Statistics.tabulate(heldOut.size(), i -> Math.abs(heldOut.residual(i))));
        double variance = Statistics.variance(heldOut.observed);
        double spread = response.scale.spread();
        return new Scores(
                Math.min(Double.MAX_VALUE, Math.sqrt(square) * spread),
                Math.min(Double.MAX_VALUE, absolute * spread),
                variance > 0 ? 1 - square / variance : Double.NaN,
                response.coverage);
    }

    private static String explanation(List<MemberReport> members) {
        if (members.size() == 1) {
            return "The mean of the points, since nothing else could be fitted to them.";
        }
        String chosen = members.stream()
                .filter(member -> member.weight() > 0)
                .sorted(Comparator.comparingDouble(MemberReport::weight).reversed())
                .map(member -> Math.round(100 * member.weight()) + "% " + member.description())
                .collect(Collectors.joining("; "));
        return "Of " + members.size() + " candidates, this mix best predicted points that it had not seen: " + chosen
                + ".";
    }

    private static @Nullable String warning(Response response, Scores scores) {
        int points = response.history.points();
        if (points < LEAST_POINTS_TO_TRUST) {
            return "Do not rely on this model yet: it has seen only " + points
                    + (points == 1 ? " point" : " distinct points") + ". Simulate more points, spread over the inputs.";
        }
        if (scores.r2() < LEAST_R2) {
            return "Do not rely on this model yet: on points that it had not seen it explains only "
                    + Math.round(100 * Math.max(0, scores.r2()))
                    + "% of the variation. Simulate more points, or more replications if the runs are noisy.";
        }
        return null;
    }
}
