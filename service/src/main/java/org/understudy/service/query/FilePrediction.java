package org.understudy.service.query;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** Writes each row of a file again with its predictions, holding only a few rows at a time. */
final class FilePrediction {
    private static final int ROWS_AT_ONCE = 1000; // With the next, bounds the heap.
    private static final int CHARACTERS_AT_ONCE = 1 << 18;

    record Counts(int predicted, int extrapolated, int unsupported) {}

    private final FilePoints points;
    private final Study study;
    private final LoadedModel loaded;
    private final Metamodel model;
    private final boolean markUnsupported;
    private final @Nullable IntervalOptions intervals;
    private final int[] outputs;
    private int predicted;
    private int extrapolated;
    private int unsupported;

    /** {@code markUnsupported} adds a column. It is optional because programs count on the released columns. */
    FilePrediction(
            FilePoints points,
            Study study,
            LoadedModel loaded,
            @Nullable IntervalOptions intervals,
            boolean markUnsupported) {
        this.points = points;
        this.study = study;
        this.loaded = loaded;
        this.model = loaded.model();
        this.markUnsupported = markUnsupported;
        this.intervals = intervals;
        this.outputs = IntStream.range(0, model.space().outputs().size())
                .filter(model::knows)
                .toArray();
    }

    Counts write(OutputStream out) throws IOException {
        try (Rows rows = points.open();
                CsvWriter csv = CsvWriter.builder()
                        .lineDelimiter(LineDelimiter.LF)
                        .build(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
            csv.writeRecord(header());
            for (List<Row> some = take(rows); !some.isEmpty(); some = take(rows)) {
                writeRows(some, csv);
            }
        }
        return new Counts(predicted, extrapolated, unsupported);
    }

    private static List<Row> take(Rows rows) {
        List<Row> some = new ArrayList<>();
        long characters = 0;
        while (some.size() < ROWS_AT_ONCE && characters < CHARACTERS_AT_ONCE) {
            Row row = rows.next();
            if (row == null) {
                break;
            }
            some.add(row);
            characters +=
                    row.cells().stream().mapToLong(cell -> cell.length() + 1L).sum();
        }
        return some;
    }

    private List<String> header() {
        List<String> added = new ArrayList<>();
        for (int output : outputs) {
            String name = model.space().outputs().get(output).name();
            added.addAll(intervals == null ? List.of(name) : List.of(name, name + "_lower", name + "_upper"));
        }
        added.add("extrapolated");
        if (markUnsupported) {
            added.add("unsupported");
        }
        List<String> header = new ArrayList<>(points.names());
        Set<String> taken = header.stream().map(Cells::key).collect(Collectors.toCollection(HashSet::new));
        for (String wanted : added) {
            String name = wanted;
            while (!taken.add(Cells.key(name))) {
                name = "predicted_" + name;
            }
            header.add(name);
        }
        return header.stream().map(CsvNames::escape).toList();
    }

    private void writeRows(List<Row> rows, CsvWriter csv) {
        QueryBatch batch = new QueryBatch(study, loaded, points.encode(rows));
        List<double[]> results = results(batch);
        int width = model.space().outputs().size();
        for (int point = 0; point < rows.size(); point++) {
            Row row = rows.get(point);
            List<String> outside = batch.extrapolated(point);
            List<String> cells = points.echo(row);
            for (int output : outputs) {
                int index = point * width + output;
                if (!Double.isFinite(results.get(0)[index])) {
                    throw QueryBatch.overflow("line " + row.line(), outside);
                }
                results.forEach(values -> cells.add(Double.isFinite(values[index]) ? Values.text(values[index]) : ""));
            }
            cells.add(CsvNames.escape(String.join("; ", outside)));
            boolean guess = batch.unsupported(point) != null;
            if (markUnsupported) {
                cells.add(Boolean.toString(guess));
            }
            csv.writeRecord(cells);
            predicted++;
            extrapolated += outside.isEmpty() ? 0 : 1;
            unsupported += guess ? 1 : 0;
        }
    }

    /** The predictions, then any lower and upper limits. */
    private List<double[]> results(QueryBatch batch) {
        if (intervals == null) {
            return List.of(model.predict(batch.points()));
        }
        Intervals limits =
                model.intervals(batch.points(), intervals.kind(), intervals.level(), intervals.replications());
        return List.of(limits.mean(), limits.lower(), limits.upper());
    }
}
