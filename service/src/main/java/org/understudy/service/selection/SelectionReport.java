package org.understudy.service.selection;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.selection.Contest;
import org.understudy.engine.selection.Contest.Standing;
import org.understudy.engine.selection.Guarantee;
import org.understudy.service.api.model.CandidateState;
import org.understudy.service.api.model.PairedDifference;
import org.understudy.service.api.model.Selection;
import org.understudy.service.api.model.SelectionCandidate;
import org.understudy.service.api.model.SelectionState;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Puts a selection's state into the API's terms and into words. */
final class SelectionReport {
    private static final int MAX_NAMED = 10; // Keeps a warning readable.
    private static final int FEW_FIRST_RUNS = 10;
    private static final int FIRST_RUNS_FOR_SKEW = 100; // Enough for lognormal noise in the benchmark.

    private final StoredSelection selection;
    private final SelectionPlan plan;
    private final Scoreboard board;
    private final Contest contest;
    private final int leader;

    SelectionReport(StoredSelection selection, Scoreboard board) {
        this.selection = selection;
        this.board = board;
        plan = selection.plan();
        contest = board.contest();
        leader = contest.leader();
    }

    SelectionState state() {
        if (selection.cancelled()) {
            return SelectionState.CANCELLED;
        }
        if (!contest.isOver()) {
            return SelectionState.RUNNING;
        }
        return contest.remaining() == 0 ? SelectionState.FAILED : SelectionState.DECIDED;
    }

    Selection whole() {
        return summary().candidates(all().mapToObj(this::candidate).toList());
    }

    Selection summary() {
        Guarantee guarantee = plan.guarantee();
        OptionalLong left = selection.cancelled() ? OptionalLong.empty() : contest.runsLeftAtMost();
        return new Selection()
                .id(selection.id())
                .state(state())
                .winner(state() == SelectionState.DECIDED ? inputs(leader) : null)
                .objective(plan.objectiveDefinition())
                .indifference(guarantee.indifference())
                .confidence(guarantee.confidence())
                .firstRuns(guarantee.firstRuns())
                .candidateCount(guarantee.candidates())
                .remaining(contest.remaining())
                .runs(board.runs())
                .runsLeftAtMost(left.isPresent() ? left.getAsLong() : null)
                .advice(advice())
                .warnings(warnings())
                .createdAt(selection.createdAt())
                .createdBy(selection.createdBy());
    }

    String advice() {
        return switch (state()) {
            case RUNNING ->
                contest.remaining() + " of " + plan.candidates().size()
                        + " candidates are still in, and nothing is guaranteed yet. Ask for the next runs of selection "
                        + selection.id() + ", and send their results.";
            case DECIDED -> name(leader) + " has won. " + promise();
            case CANCELLED -> "The selection was cancelled and has no winner. Its runs stay in the study.";
            case FAILED -> "The runs of every candidate kept failing. Mend the simulation, and start a new selection.";
        };
    }

    private String promise() {
        Guarantee guarantee = plan.guarantee();
        if (all().filter(one -> contest.standing(one) == Standing.FAILED).count() == guarantee.candidates() - 1) {
            return "All the others kept failing, so it was compared with none.";
        }
        if (guarantee.firstRuns() == 1) {
            return "The objective is declared deterministic, so one run of each decides.";
        }
        return "If one candidate is better than all others by " + Values.text(guarantee.indifference())
                + " or more, a selection names it at least "
                + BigDecimal.valueOf(guarantee.confidence()).movePointRight(2).toPlainString()
                + "% of the time. Of candidates that are closer than that, any may win.";
    }

    private SelectionCandidate candidate(int at) {
        int sign = plan.objective().sign();
        SelectionCandidate shown = new SelectionCandidate(
                        inputs(at),
                        CandidateState.valueOf(contest.standing(at).name()),
                        (long) contest.runs(at),
                        board.failures(at))
                .mean(contest.runs(at) == 0 ? null : sign * contest.mean(at) + 0.0)
                .leader(at == leader ? Boolean.TRUE : null);
        if (leader >= 0 && at != leader) {
            contest.difference(at, leader).ifPresent(found -> {
                double mean = sign * found.mean() + 0.0;
                shown.difference(new PairedDifference(
                        mean, mean - found.halfWidth(), mean + found.halfWidth(), (long) found.pairs()));
            });
        }
        return shown;
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Study study = board.study();
        int firstRuns = plan.guarantee().firstRuns();
        if (state() == SelectionState.RUNNING && contest.outage() > 0) {
            warnings.add(
                    "The last " + contest.outage()
                            + " runs all failed, and count against no candidate. Mend the simulation and go on, or cancel the selection.");
        }
        if (!study.requirements().isEmpty()) {
            warnings.add("The study's requirements are no part of the guarantee: a candidate that breaks one can win.");
        }
        survivors()
                .boxed()
                .flatMap(one -> Stream.concat(
                        board.requirements().broken(one).stream()
                                .map(broken -> "The runs of " + name(one) + " break the requirement on "
                                        + Quoted.of(broken.output()) + "."),
                        SelectionRules.breach(study, plan.candidates().get(one)).stream()
                                .map(breach -> "Since the study was edited, " + name(one) + " " + breach + ".")))
                .limit(MAX_NAMED)
                .forEach(warnings::add);
        naming(
                        all().filter(one -> contest.remaining() > 0 && contest.standing(one) == Standing.FAILED),
                        "Out because " + contest.mostFailures()
                                + " tries at one replication failed while other candidates' runs succeeded")
                .ifPresent(warnings::add);
        naming(
                        survivors().filter(one -> board.failures(one) > 0 && contest.runs(one) > 0),
                        "Judged only by the runs that succeeded, since some failed")
                .ifPresent(warnings::add);
        if (firstRuns > 1) {
            naming(
                            survivors().filter(one -> contest.runs(one) >= firstRuns && contest.isConstant(one)),
                            "The guarantee does not cover an event too rare to have shown. If there is no noise, declare the"
                                    + " output deterministic to save runs. Every run gave the same value for")
                    .ifPresent(warnings::add);
        }
        if (firstRuns > 1 && firstRuns < FEW_FIRST_RUNS) {
            warnings.add(
                    "So few first runs measure the noise poorly. That costs runs, and with skewed noise it weakens the guarantee.");
        }
        if (firstRuns < FIRST_RUNS_FOR_SKEW && contest.isSkewed()) {
            warnings.add(
                    "The runs are strongly skewed. If rare extreme runs decide which candidate is best, the guarantee may not hold: start a selection with firstRuns of "
                            + FIRST_RUNS_FOR_SKEW + " or more.");
        }
        board.flaws()
                .forEach((flaw, runs) -> warnings.add(runs + (runs == 1 ? " result " : " results ") + words(flaw)));
        return warnings;
    }

    private static String words(Scoreboard.Flaw flaw) {
        return switch (flaw) {
            case NO_OBJECTIVE ->
                "gave no usable value of the objective, and counted as failed. Send every output that it needs.";
            case OTHER_INPUTS ->
                "had other inputs than the suggestion, and counted as failed. Send the id that came with the inputs.";
            case REPEATED_SEED ->
                "repeated a seed of the same candidate, and counted as failed. Use each suggestion's seed.";
            case OWN_SEED ->
                "had another seed than the suggestion. Use the suggestions' seeds, so that the runs are paired.";
            case SUMMARY ->
                "summarised several runs, and counted as one replication each. The guarantee needs the same count in all.";
        };
    }

    private static Optional<String> naming(IntStream candidates, String statement) {
        List<String> names = candidates.mapToObj(SelectionReport::name).toList();
        int more = names.size() - MAX_NAMED;
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(statement + ": " + names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                        + (more > 0 ? " and " + more + " more." : "."));
    }

    static String name(int candidate) {
        return "candidates[" + candidate + "]";
    }

    private Map<String, Object> inputs(int candidate) {
        return Points.decode(
                board.study().space(), plan.candidates().get(candidate).toList());
    }

    private IntStream all() {
        return IntStream.range(0, plan.candidates().size());
    }

    private IntStream survivors() {
        return all().filter(one -> contest.standing(one) == Standing.IN);
    }
}
