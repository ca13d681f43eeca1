package org.understudy.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.UnderstudyException;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Train a new version of a study's model, and show how good it is.")
final class TrainCommand extends StudyCommand {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "auto (the default), network, kriging, polynomial, scatter-search or backpropagation.")
    @Nullable
    TrainingMethod method;

    @Option(names = "--seed", paramLabel = "N", description = "The same data and seed give the same model.")
    @Nullable
    Long seed;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Settle for the best model so far after this long, such as 90s or 5m.")
    @Nullable
    Duration timeLimit;

    @Option(names = "--json", description = "Print the version as JSON.")
    boolean json;

    TrainCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        TrainingRequest request = new TrainingRequest()
                .method(method)
                .seed(seed)
                .timeLimitSeconds(timeLimit == null ? null : timeLimit.toMillis() / 1000.0);
        Study study = open();
        ModelVersion version;
        try (ProgressBar bar = new ProgressBar(shell, "Training")) {
            version = study.train(request, bar::show);
        } catch (UnderstudyException e) {
            throw Thread.currentThread().isInterrupted()
                    ? new Failure(Failure.INTERRUPTED, "Interrupted. The training goes on in the service.")
                    : e;
        }
        if (version.getHeldBack() != null) {
            shell.note("Warning: this version is not served. " + version.getHeldBack());
        }
        if (json) {
            shell.resultAsJson(version);
            return;
        }
        shell.result("Version " + version.getVersion() + " of \"" + name + "\" has learned from "
                + Text.count(version.getProvenance().getRuns(), "run") + ".");
        version.getOutputs().forEach((output, quality) -> {
            Double rmse = quality.getScores().getRmse();
            shell.result(output + ": " + (rmse == null ? "" : "typical error " + Text.rounded(rmse) + ". ")
                    + quality.getExplanation());
            if (quality.getWarning() != null) {
                shell.note("Warning: " + output + ": " + quality.getWarning());
            }
        });
    }
}
