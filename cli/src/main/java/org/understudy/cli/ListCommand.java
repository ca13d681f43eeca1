package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "List the studies that you may read.")
final class ListCommand implements Runnable {
    private final Shell shell;

    @Parameters(
            paramLabel = "WORD",
            description = "Only studies with all these words in their name, description or tags.")
    List<String> words = new ArrayList<>();

    @Option(names = "--tag", paramLabel = "TAG", description = "Only studies with this tag.")
    @Nullable
    String tag;

    @Option(names = "--json", description = "Print the whole definitions as JSON.")
    boolean json;

    ListCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public void run() {
        List<StudyDetails> studies = shell.connect().studies(words.isEmpty() ? null : String.join(" ", words), tag);
        if (json) {
            shell.resultAsJson(studies);
        } else if (studies.isEmpty()) {
            shell.note("No studies found.");
        } else {
            int width =
                    studies.stream().mapToInt(study -> study.getName().length()).reduce("STUDY".length(), Math::max);
            String row = "%-" + width + "s  %6s  %7s  %12s  %s";
            shell.result(row.formatted("STUDY", "INPUTS", "OUTPUTS", "OBSERVATIONS", "DESCRIPTION"));
            for (StudyDetails study : studies) {
                shell.result(row.formatted(
                                study.getName(),
                                study.getInputs().size(),
                                study.getOutputs().size(),
                                study.getObservationCount(),
                                Objects.requireNonNullElse(study.getDescription(), ""))
                        .stripTrailing());
            }
        }
    }
}
