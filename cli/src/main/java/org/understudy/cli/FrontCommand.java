package org.understudy.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.Front;
import org.understudy.client.model.FrontDesign;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "front", description = "Show the best trade-offs between a study's objectives, from every run so far.")
final class FrontCommand extends StudyCommand {
    @Option(names = "--count", paramLabel = "N", description = "The most designs; 30 by default.")
    @Nullable
    Integer count;

    @Option(names = "--json", description = "Print the front as JSON.")
    boolean json;

    FrontCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        Study study = open();
        print(shell, study.details(), count == null ? study.front() : study.front(count), json);
    }

    static void print(Shell shell, StudyDetails study, Front front, boolean json) {
        if (json) {
            shell.resultAsJson(front);
            return;
        }
        List<ObjectiveDefinition> objectives = Objectives.of(study);
        Table table = new Table();
        for (FrontDesign design : front.getDesigns()) {
            Table.Row row = new Table.Row().inputs(design.getInputs());
            for (int at = 0; at < objectives.size(); at++) {
                String name = Objectives.name(objectives.get(at));
                // An objective that is an input has its column already.
                if (!design.getInputs().containsKey(name)) {
                    row.cell(name, Text.estimate(design.getObjectives().get(at)));
                }
            }
            design.getRequirements()
                    .forEach(requirement ->
                            row.cell(requirement.getOutput() + " OK", Text.chance(requirement.getChance())));
            String note = Stream.of(
                            design.getMeetsRequirements() ? "" : "not shown to meet the requirements",
                            Text.doubt(null, design.getUnsupported()))
                    .filter(remark -> !remark.isEmpty())
                    .collect(Collectors.joining("; "));
            table.add(row.cell("RUNS", design.getRuns()).cell("", note));
        }
        table.print(shell);
        shell.result(front.getAdvice());
    }
}
