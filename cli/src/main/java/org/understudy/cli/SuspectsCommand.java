package org.understudy.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.Suspect;
import org.understudy.client.model.SuspectList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "suspects", description = "List the observations that may be wrong.")
final class SuspectsCommand extends StudyCommand {
    private static final int MAX_RANGES = 20; // Keeps a line readable; --json has them all.

    @Option(names = "--model", paramLabel = "VERSION", description = "A version or an alias; by default the newest.")
    @Nullable
    String model;

    @Option(names = "--json", description = "Print the list as JSON.")
    boolean json;

    SuspectsCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        SuspectList found = (model == null ? open() : open().at(model)).suspects();
        if (json) {
            shell.resultAsJson(found);
            return;
        }
        if (found.getModelVersion() == null) {
            shell.result("There is no model yet, and it is training that finds suspects.");
            return;
        }
        if (found.getSuspects().isEmpty()) {
            shell.result("Version " + found.getModelVersion() + " suspects no observation that is in use.");
        }
        for (Suspect suspect : found.getSuspects()) {
            shell.result(suspect.getOutput() + ", " + suspect.getKind() + ", "
                    + Text.count(suspect.getCount(), "observation") + ": " + numbers(suspect.getRanges()));
            shell.result("  " + suspect.getReason());
        }
        if (found.getUnseenObservations() > 0) {
            shell.note(
                    "Warning: it has not seen " + Text.count(found.getUnseenObservations(), "newer observation") + ".");
        }
    }

    private static String numbers(List<NumberRange> ranges) {
        return ranges.stream()
                .limit(MAX_RANGES)
                .map(range ->
                        range.getFirst() + (range.getFirst().equals(range.getLast()) ? "" : "-" + range.getLast()))
                .collect(Collectors.joining(", ", "", ranges.size() > MAX_RANGES ? ", ..." : ""));
    }
}
