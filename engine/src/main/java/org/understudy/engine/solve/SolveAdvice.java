package org.understudy.engine.solve;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.understudy.engine.internal.numeric.Figures;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.model.TrustVerdict;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.Target;

/** Says in plain words what a solution means, and what to do next. */
final class SolveAdvice {
    private static final double LIKELY = 0.8; // A judgement: below this chance, more runs come before a decision.
    private static final String MORE_RUNS = " Ask for suggestions with these targets, run them, and train again.";

    private final TargetedOutputs outputs;
    private final List<OutputReport> doubted;
    private final boolean hasRequirements;
    private final int count;

    SolveAdvice(Metamodel model, SearchProblem problem, TargetedOutputs outputs, int count) {
        this.outputs = outputs;
        this.count = count;
        hasRequirements = !problem.requirements().isEmpty();
        doubted = model.report().outputs().stream()
                .filter(report -> report.verdict() != TrustVerdict.USABLE
                        && outputs.targets.stream()
                                .anyMatch(target -> target.output().equals(report.output())))
                .toList();
    }

    /** With {@code complete}, every allowed design was looked at. */
    String found(List<Solution.Design> designs, long farFromRuns, boolean complete) {
        int size = designs.size();
        double best = designs.get(0).chance();
        return (size == 1 ? "1 design is" : size + " designs are") + " expected to hit every target, "
                + (size == 1 ? "with" : "the first with") + " a chance of "
                + Figures.rounded(Math.floor(1000 * best) / 10) + "%."
                + (size == count ? "" : complete ? " No other allowed design is." : " No other was found.")
                + (best < LIKELY
                        ? " The model's error is large beside the room that the targets leave." + MORE_RUNS
                        : " Simulate the one that you choose before you rely on it.")
                + (farFromRuns > 0
                        ? " Far from the runs a chance is a guess, which holds for " + farFromRuns + " of these."
                        : "")
                + (hasRequirements
                        ? " The study's requirements were not applied: give them as targets if they should be."
                        : "")
                + verdicts();
    }

    String notFound(Emulator emulator, Estimate nearest, boolean ruledOut) {
        Target impossible = outputs.impossible().orElse(null);
        if (impossible != null) {
            return "The targets are ruled out: the window of \"" + impossible.output()
                    + "\" lies outside the values that the study declares for it. Correct the target.";
        }
        int worst =
                Statistics.argMax(Statistics.tabulate(nearest.means.length, target -> emulator.miss(nearest, target)));
        String miss = "No design was found that is expected to hit every target. The nearest misses most on \""
                + outputs.targets.get(worst).output() + "\", with "
                + Figures.rounded(outputs.responses.get(worst).restore(nearest.means[worst])) + ".";
        if (doubted.stream().anyMatch(report -> report.verdict() == TrustVerdict.UNRELIABLE)) {
            return miss + " The model cannot tell yet whether there is one." + MORE_RUNS + verdicts();
        }
        return miss
                + (ruledOut
                        ? " The targets are ruled out, even allowing for the model's error. Widen a window or the bounds,"
                                + " or free a fixed input. If they are measured values, the simulation may lack something."
                        : " The model cannot tell yet whether there is one: its error leaves room for one within the plausible ranges."
                                + MORE_RUNS)
                + verdicts();
    }

    private String verdicts() {
        return doubted.stream()
                .map(report -> " The verdict on \"" + report.output() + "\" is "
                        + (report.verdict() == TrustVerdict.CAUTION ? "caution" : "unreliable") + ". "
                        + Objects.requireNonNullElse(report.warning(), ""))
                .collect(Collectors.joining());
    }
}
