package org.understudy.engine.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.numeric.Figures;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.response.DataFindings;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.TrainingHistory;
import org.understudy.engine.space.OutputKind;

/** Tells an analyst what was chosen for an output, and why. */
final class Explanation {

    private Explanation() {}

    static String of(Response response, List<MemberReport> members, Scores scores) {
        TrainingHistory history = response.history;
        String choice = members.size() == 1 ? alone(history, members.get(0)) : choice(members);
        String accuracy = Double.isNaN(scores.rmse())
                ? " The points are too few to measure its error."
                : " On points that it had not seen, its typical error (RMSE) is " + Figures.rounded(scores.rmse())
                        + ", and " + percent(scores.recognized()) + " of them are within "
                        + Figures.rounded(scores.tolerance()) + ".";
        boolean updated = history.searchedPoints() > 0 && history.searchedRuns() < history.runs();
        return choice
                + accuracy
                + kind(response.bounds)
                + seeds(response.findings)
                + (history.learnedRuns() < history.runs()
                        ? (history.isCutShort() ? " The model" : " The study is so large that the model")
                                + " learned from an even sample of its points: "
                                + history.points() + ", with " + history.learnedRuns() + " of the " + history.runs()
                                + " runs."
                        : "")
                + (updated
                        ? " The choice was made on " + history.searchedPoints()
                                + " points, and the model has since been updated with newer runs."
                        : "");
    }

    static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    private static String alone(TrainingHistory history, MemberReport member) {
        if (!member.family().equals(Constant.KIND)) {
            return "The model is the one asked for, and nothing else was tried: " + member.description() + ".";
        }
        return history.points() > 1 && history.lowest() == history.highest()
                ? "Every point gave the same value, so the model predicts that value everywhere."
                : "The model predicts the mean of the points everywhere, since nothing else was fitted to them.";
    }

    private static String choice(List<MemberReport> members) {
        List<MemberReport> chosen = members.stream()
                .filter(member -> member.weight() > 0)
                .sorted(Comparator.comparingDouble(MemberReport::weight).reversed())
                .toList();
        String outcome = chosen.size() == 1
                ? "One was chosen, since mixing in others did not help: "
                        + chosen.get(0).description()
                : "A mix of them did best: "
                        + chosen.stream()
                                .map(member -> percent(member.weight()) + " " + member.description())
                                .collect(Collectors.joining("; "));
        return members.size() + " candidates were tested on points held out of their training." + families(members)
                + " " + outcome + ".";
    }

    private static String families(List<MemberReport> members) {
        Map<String, Double> least = new LinkedHashMap<>();
        members.stream()
                .filter(member -> Double.isFinite(member.rmse()))
                .sorted(Comparator.comparingDouble(MemberReport::rmse))
                .forEach(member -> least.putIfAbsent(member.family(), member.rmse()));
        return least.isEmpty()
                ? ""
                : least.entrySet().stream()
                        .map(family -> (family.getKey().equals(Constant.KIND) ? "the plain mean" : family.getKey())
                                + " " + Figures.rounded(family.getValue()))
                        .collect(Collectors.joining(", ", " The least error of each family was: ", "."));
    }

    private static String kind(OutputBounds bounds) {
        OutputKind kind = bounds.kind();
        if (kind == null || bounds.output().kind() != null) {
            return "";
        }
        return " From its runs, the output is taken to be "
                + switch (kind) {
                    case YES_NO -> "a yes/no result";
                    case COUNT -> "a count";
                    case SHARE -> "a share from 0 to 1";
                    case NON_NEGATIVE -> "never negative";
                    case UNBOUNDED -> "of either sign";
                }
                + "; declare its kind if that is wrong.";
    }

    private static String seeds(DataFindings findings) {
        return (findings.sharedSeeds() < 2
                        ? ""
                        : " The points share about " + Math.round(findings.sharedSeeds())
                                + " seeds. That sharpens the differences between them, but the level is known only as well as so many seeds allow, and the intervals include that.")
                + (findings.copies() == 0
                        ? ""
                        : " Runs that repeat an earlier one with the same seed were counted once: " + findings.copies()
                                + " of them.");
    }
}
