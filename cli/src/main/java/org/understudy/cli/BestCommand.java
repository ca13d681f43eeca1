package org.understudy.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.understudy.client.Study;
import org.understudy.client.model.Best;
import org.understudy.client.model.BestObserved;
import org.understudy.client.model.OutputEstimate;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "best", description = "Show the recommended inputs, from every run so far.")
final class BestCommand extends StudyCommand {
    @Option(names = "--json", description = "Print the recommendation as JSON.")
    boolean json;

    BestCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        Study study = open();
        print(shell, study.details(), study.best(), json);
    }

    static void print(Shell shell, StudyDetails study, Best best, boolean json) {
        if (json) {
            shell.resultAsJson(best);
            return;
        }
        List<OutputEstimate> objectives = Objects.requireNonNullElse(best.getObjectives(), List.of());
        shell.result(
                (objectives.isEmpty() ? "Best inputs: " : "Balanced:    ") + Text.point(best.getInputs(), Text::exact));
        if (objectives.isEmpty()) {
            shell.result("Predicted:   " + Text.estimate(best.getPredicted(), best.getLower(), best.getUpper()));
        }
        Map<String, OutputEstimate> outputs =
                new LinkedHashMap<>(Objects.requireNonNullElse(best.getOutputs(), Map.of()));
        for (int at = 0; at < objectives.size(); at++) {
            String name = Objectives.name(Objectives.of(study).get(at));
            shell.result("Objective:   " + name + " " + Text.estimate(objectives.get(at)));
            outputs.remove(name);
        }
        outputs.forEach((name, output) -> shell.result("Output:      " + name + " " + Text.estimate(output)));
        BestObserved observed = best.getObserved();
        // With several objectives it is best in the first alone.
        if (observed != null && objectives.isEmpty()) {
            shell.result("Best seen:   " + Text.rounded(observed.getMean()) + " in "
                    + Text.count(observed.getCount(), "run") + " at " + Text.point(observed.getInputs(), Text::exact));
        }
        best.getRequirements()
                .forEach(requirement -> shell.result("Requirement: " + requirement.getOutput()
                        + " holds with a chance of " + (int) (100 * requirement.getChance()) + "%"));
        shell.result(best.getAdvice());
        if (Boolean.TRUE.equals(best.getUnsupported())) {
            shell.note("Warning: these inputs lie far from the runs, so the prediction is a guess. Simulate them.");
        }
        if (Boolean.TRUE.equals(best.getNoSignal())) {
            shell.note("Warning: the runs do not show that the inputs matter, so other inputs may be as good.");
        }
    }
}
