package org.understudy.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write a study's runs, the whole study or a model to a file.",
            "An existing file is replaced only once the new one is whole."
        })
final class ExportCommand extends StudyCommand {
    enum Format {
        CSV,
        ARCHIVE,
        MODEL,
        ONNX
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write. Without it, or with -, the runs go to stdout as CSV.")
    Path file = Path.of("-");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "csv, archive, model or onnx. By default told from the file's ending: .csv, .zip, .model or .onnx.")
    @Nullable
    Format format;

    @Option(
            names = "--model",
            paramLabel = "VERSION",
            description = "Export this version or alias as a model file or ONNX; by default the one being served.")
    @Nullable
    String model;

    ExportCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        boolean toStdout = file.toString().equals("-");
        Format chosen = format != null ? format : implied(toStdout);
        if (model != null && chosen != Format.MODEL && chosen != Format.ONNX) {
            throw Failure.usage("--model goes only with --format model or onnx.");
        }
        if (toStdout && chosen != Format.CSV) {
            throw Failure.usage("Only CSV can go to stdout. Give a file to write.");
        }
        if (!toStdout) {
            OutputFile.checkReplaceable(file);
        }
        Study study = model == null ? open() : open().at(model);
        if (toStdout) {
            OutputFile.print(shell, spool -> {
                study.files().exportCsv(spool);
                return spool;
            });
            return;
        }
        switch (chosen) {
            case CSV -> study.files().exportCsv(file);
            case ARCHIVE -> study.files().exportArchive(file);
            case MODEL -> study.files().downloadModel(file);
            case ONNX -> study.files().downloadOnnx(file);
        }
        shell.note("Wrote " + file + ".");
    }

    private Format implied(boolean toStdout) {
        String path = file.toString().toLowerCase(Locale.ROOT);
        String ending = path.substring(path.lastIndexOf('.') + 1);
        if (model != null && !ending.equals("onnx")) {
            return Format.MODEL;
        }
        return switch (toStdout ? "csv" : ending) {
            case "csv" -> Format.CSV;
            case "zip" -> Format.ARCHIVE;
            case "model" -> Format.MODEL;
            case "onnx" -> Format.ONNX;
            default ->
                throw Failure.usage("Cannot tell what to write to " + file
                        + ". End it in .csv, .zip, .model or .onnx, or give --format.");
        };
    }
}
