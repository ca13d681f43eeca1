package org.understudy.cli;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.client.PredictedFile;
import org.understudy.client.Study;
import org.understudy.client.StudyFiles;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = {
            "Add predictions to each row of a file, and write it as CSV.",
            "The file needs a column for each input. All its columns are echoed, and one model version answers every row."
        })
final class PredictCommand extends StudyCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A table or a workbook. Without it, or with -, stdin.")
    Path file = Path.of("-");

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write here, in place of stdout.")
    @Nullable
    Path target;

    @Mixin
    ModelOption model = new ModelOption();

    @Option(names = "--intervals", description = "Add a lower and an upper limit for each output.")
    boolean intervals;

    @Option(names = "--level", paramLabel = "SHARE", description = "The intervals' level; 0.95 by default.")
    @Nullable
    Double level;

    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description = "What the intervals bound: mean (the default), runs or student-t.")
    @Nullable
    IntervalOf of;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "With --of runs, bound the average of this many runs.")
    @Nullable
    Integer replications;

    @Option(names = "--mark-unsupported", description = "Add a column that marks the rows far from the runs.")
    boolean markUnsupported;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    PredictCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        if (target != null) {
            OutputFile.checkReplaceable(target);
        }
        boolean fromStdin = file.toString().equals("-");
        if (!fromStdin && (Files.isDirectory(file) || !Files.isReadable(file))) {
            throw Failure.of("There is no readable file " + file + ".");
        }
        Study study = model.reference == null ? open() : open().at(model.reference);
        // A pipe is copied first, since it cannot be sent a second time.
        summarize(
                !fromStdin && Files.isRegularFile(file)
                        ? predict(study, file)
                        : OutputFile.temporary(copy -> {
                            try (InputStream in = fromStdin ? shell.in : Files.newInputStream(file)) {
                                Files.copy(in, copy);
                            }
                            return predict(study, copy);
                        }));
    }

    private PredictedFile predict(Study study, Path points) {
        IntervalRequest limits = new IntervalRequest().level(level).of(of).replications(replications);
        StudyFiles files = markUnsupported ? study.files().markingUnsupported() : study.files();
        Function<Path, PredictedFile> writer = intervals || level != null || of != null || replications != null
                ? answers -> files.predict(points, answers, reading.options(), limits)
                : answers -> files.predict(points, answers, reading.options());
        return target == null ? OutputFile.print(shell, writer) : writer.apply(target);
    }

    private void summarize(PredictedFile done) {
        shell.note("Predicted " + Text.count(done.rows(), "row") + " with version " + done.modelVersion() + ".");
        if (done.omittedRows() > 0) {
            shell.note("Left out " + Text.count(done.omittedRows(), "row") + ", such as titles or earlier steps.");
        }
        if (done.extrapolatedRows() > 0) {
            shell.note("Warning: " + Text.count(done.extrapolatedRows(), "row")
                    + " outside the range that it learned from; see the column \"extrapolated\".");
        }
        if (done.unsupportedRows() > 0) {
            shell.note("Warning: " + Text.count(done.unsupportedRows(), "row")
                    + " far from the runs or against a constraint; "
                    + (markUnsupported ? "see the last column." : "--mark-unsupported shows which."));
        }
        shell.warnOfUnseen(done.modelVersion(), done.unseenObservations());
    }
}
