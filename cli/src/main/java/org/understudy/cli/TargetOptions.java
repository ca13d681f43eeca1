package org.understudy.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.Target;
import picocli.CommandLine.Option;

/** Where outputs should lie, and which inputs are not free to bring that about. */
final class TargetOptions {
    @Option(
            names = "--target",
            paramLabel = "WINDOW",
            description =
                    "Where an output's mean should lie: wait=4..5, 'wait<=5' or 'wait>=4'. Repeat it for each output.")
    List<String> windows = new ArrayList<>();

    @Option(
            names = "--fixed",
            paramLabel = "INPUT=VALUE",
            description = "With --target, hold an input at a value. Repeat it for each.")
    List<String> fixed = new ArrayList<>();

    SolveRequest request(StudyDetails study) {
        Map<String, Target> targets = new LinkedHashMap<>();
        for (String text : windows) {
            Window window = Window.parse("--target", text);
            if (targets.put(window.output(), new Target().min(window.min()).max(window.max())) != null) {
                throw Failure.usage(
                        "--target names \"" + window.output() + "\" twice. Give both ends in one, like wait=4..5.");
            }
        }
        return new SolveRequest()
                .targets(targets)
                .fixed(fixed.isEmpty() ? null : Assignments.point("--fixed", String.join(",", fixed), study));
    }
}
