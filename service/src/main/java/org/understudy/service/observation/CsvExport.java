package org.understudy.service.observation;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Input;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Writes the observations in use as a table that imports back to the same data. */
@Service
public class CsvExport {
    private final StoredRuns runs;
    private final DataSnapshots snapshots;

    private record Column(String name, Function<Run, String> cell) {}

    CsvExport(StoredRuns runs, DataSnapshots snapshots) {
        this.runs = runs;
        this.snapshots = snapshots;
    }

    public void write(Study study, OutputStream out) throws IOException {
        DataSnapshot snapshot = snapshots.of(study);
        List<Column> columns = columns(snapshot.study(), runs.optionalFields(snapshot));
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(
                columns.stream().map(column -> CsvNames.escape(column.name())).toList());
        String[] cells = new String[columns.size()];
        runs.forEachAsSent(snapshot, 0, entry -> {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = columns.get(i).cell().apply(entry.run());
            }
            csv.writeRecord(cells);
        });
        // Closed only on success: a closed response looks complete to its reader.
        csv.close();
    }

    private static List<Column> columns(Study study, StoredRuns.OptionalFields optionalFields) {
        CsvNames names = CsvNames.of(study.space());
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < names.inputs().size(); i++) {
            columns.add(inputColumn(study.space().inputs().get(i), i));
        }
        columns.addAll(byOutput(names.outputs(), Run::outputs));
        if (optionalFields.failed()) {
            columns.add(new Column(names.failed(), run -> Boolean.toString(run.failed())));
        }
        if (optionalFields.seed()) {
            columns.add(new Column(names.seed(), run -> Objects.toString(run.seed(), "")));
        }
        if (optionalFields.replication()) {
            columns.add(new Column(names.replication(), run -> Objects.toString(run.replication(), "")));
        }
        if (optionalFields.count()) {
            columns.add(new Column(names.count(), run -> Objects.toString(run.count(), "")));
        }
        if (optionalFields.variances()) {
            columns.addAll(byOutput(names.variances(), Run::variances));
        }
        return columns;
    }

    private static Column inputColumn(Input input, int index) {
        if (input.kind() != Input.Kind.CATEGORICAL) {
            return new Column(input.name(), run -> Values.text(run.inputs()[index]));
        }
        List<String> levels = input.levels().stream().map(CsvNames::escape).toList();
        return new Column(input.name(), run -> levels.get((int) run.inputs()[index]));
    }

    private static List<Column> byOutput(List<String> names, Function<Run, double @Nullable []> values) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Column(names.get(i), run -> cell(values.apply(run), i)))
                .toList();
    }

    private static String cell(double @Nullable [] values, int index) {
        return values == null || Double.isNaN(values[index]) ? "" : Values.text(values[index]);
    }
}
