package org.understudy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.understudy.client.InvalidRequestException;
import org.understudy.client.Study;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = {
            "Add predictions to each row of a CSV file.",
            "The file needs a column for each input. All its columns are echoed, and one model version answers every row."
        })
final class PredictCommand extends StudyCommand {
    private static final int MOST_ROWS = 2000;
    private static final int MOST_CELLS = 200_000;
    private static final Pattern POINT = Pattern.compile("points\\[(\\d{1,6})](\\.?)");

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The CSV file. Without it, or with -, stdin.")
    Path file = Path.of("-");

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write here, in place of stdout.")
    @Nullable
    Path target;

    @Option(
            names = "--model",
            paramLabel = "VERSION",
            description = "A version or an alias; by default the one being served.")
    @Nullable
    String model;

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

    PredictCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        boolean limits = intervals || level != null || of != null || replications != null;
        Study study = open();
        Predictor predictor = new Predictor(
                model == null ? study : study.at(model),
                limits ? new IntervalRequest().level(level).of(of).replications(replications) : null);
        try (InputStream in = file.toString().equals("-") ? shell.in : Files.newInputStream(file)) {
            if (target == null) {
                predict(in, study.details(), predictor, shell.out);
            } else {
                OutputFile.write(target, out -> predict(in, study.details(), predictor, out));
            }
        } catch (IOException e) {
            throw Failure.cannot("read", file, e);
        }
        predictor.summary().forEach(shell::note);
    }

    private void predict(InputStream in, StudyDetails study, Predictor predictor, PrintWriter out) {
        try {
            PointTable table = new PointTable(new InputStreamReader(in, UTF_8.newDecoder()), study.getInputs());
            List<String> outputs =
                    study.getOutputs().stream().map(OutputDefinition::getName).toList();
            List<String> header = predictor.header(table.header(), outputs);
            int size = Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / header.size()));
            // The header waits for the first answer, so that a study without a model prints nothing.
            List<List<String>> lines = new ArrayList<>(List.of(header));
            List<PointTable.Row> rows;
            do {
                rows = table.next(size);
                lines.addAll(answer(predictor, rows, outputs));
                write(lines, out);
                lines.clear();
            } while (rows.size() == size);
        } catch (UncheckedIOException e) {
            throw Failure.cannot("read", file, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw Failure.of("Cannot read " + file + " as CSV: "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage());
        }
    }

    private static List<List<String>> answer(Predictor predictor, List<PointTable.Row> rows, List<String> outputs) {
        try {
            return rows.isEmpty() ? List.of() : predictor.answer(rows, outputs);
        } catch (InvalidRequestException e) {
            // The service counts points within one request; the user knows rows of the file.
            throw Failure.of(POINT.matcher(String.valueOf(e.getMessage())).replaceFirst(place -> {
                int index = Integer.parseInt(place.group(1));
                return index >= rows.size()
                        ? "$0"
                        : "Row " + rows.get(index).number() + (place.group(2).isEmpty() ? "" : ", column ");
            }));
        }
    }

    private static void write(List<List<String>> lines, PrintWriter out) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            lines.forEach(line -> csv.writeRecord(line.stream().map(Text::cell).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.print(text);
        if (out.checkError()) {
            throw Failure.outputClosed();
        }
    }
}
