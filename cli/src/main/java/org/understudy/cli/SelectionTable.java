package org.understudy.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.understudy.client.model.PairedDifference;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionCandidate;
import org.understudy.client.model.SelectionState;

/** Where a selection stands, for a person. */
final class SelectionTable {
    private SelectionTable() {}

    static String howToGoOn(long id) {
        return "go on with: understudy select --resume " + id;
    }

    /** Ends the command as failed if every candidate has. */
    static void print(Shell shell, Selection selection, boolean json) {
        if (json) {
            shell.resultAsJson(selection);
        } else {
            table(selection).print(shell);
            Map<String, Object> winner = selection.getWinner();
            if (winner != null) {
                shell.result("Winner: " + Text.point(winner, Text::exact));
            }
            shell.result(
                    selection.getState() == SelectionState.RUNNING ? unfinished(selection) : selection.getAdvice());
            Objects.requireNonNullElse(selection.getWarnings(), List.<String>of())
                    .forEach(warning -> shell.note("Warning: " + warning));
        }
        if (selection.getState() == SelectionState.FAILED) {
            throw Failure.of(
                    "Selection " + selection.getId() + " has no winner, as the runs of every candidate kept failing.");
        }
    }

    private static Table table(Selection selection) {
        Table table = new Table();
        int index = 0;
        for (SelectionCandidate candidate :
                Objects.requireNonNullElse(selection.getCandidates(), List.<SelectionCandidate>of())) {
            Double mean = candidate.getMean();
            PairedDifference gap = candidate.getDifference();
            String difference = gap == null ? "" : Text.estimate(gap.getMean(), gap.getLower(), gap.getUpper());
            // The service's sentences name a candidate by this number.
            table.add(new Table.Row()
                    .cell("#", index++)
                    .inputs(candidate.getInputs())
                    .cell("STATE", candidate.getState())
                    .cell(
                            "RUNS",
                            candidate.getRuns()
                                    + (candidate.getFailedRuns() == 0
                                            ? ""
                                            : " + " + candidate.getFailedRuns() + " failed"))
                    .cell("MEAN", mean == null ? "" : Text.rounded(mean))
                    .cell("LESS THE LEADER'S", Boolean.TRUE.equals(candidate.getLeader()) ? "leader" : difference));
        }
        return table;
    }

    private static String unfinished(Selection selection) {
        Long left = selection.getRunsLeftAtMost();
        return "No winner yet: " + selection.getRemaining() + " of " + selection.getCandidateCount()
                + " candidates are still in" + (left == null ? "" : ", for at most " + Text.count(left, "more run"))
                + ". Nothing is guaranteed until it ends; " + howToGoOn(selection.getId());
    }
}
