package org.understudy.cli;

import org.understudy.client.model.Best;
import org.understudy.client.model.BestObserved;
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
        print(shell, open().best(), json);
    }

    static void print(Shell shell, Best best, boolean json) {
        if (json) {
            shell.resultAsJson(best);
            return;
        }
        shell.result("Best inputs: " + Text.point(best.getInputs(), Text::exact));
        shell.result("Predicted:   " + estimate(best.getPredicted(), best.getLower(), best.getUpper()));
        if (best.getOutputs() != null) {
            best.getOutputs()
                    .forEach((name, output) -> shell.result("Output:      " + name + " "
                            + estimate(output.getPredicted(), output.getLower(), output.getUpper())));
        }
        BestObserved observed = best.getObserved();
        if (observed != null) {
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

    private static String estimate(double predicted, double lower, double upper) {
        return Text.rounded(predicted) + " (" + Text.rounded(lower) + " to " + Text.rounded(upper) + ")";
    }
}
