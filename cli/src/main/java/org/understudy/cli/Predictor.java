package org.understudy.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalReply;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.PredictReply;

/** Answers batches of rows, all from the version that answered the first, even if training goes on meanwhile. */
final class Predictor {
    private final @Nullable IntervalRequest intervals;
    private Study study;
    private int version;
    private long unseen;
    private long answered;
    private long extrapolated;

    /** Without options for intervals, it gives bare predictions. */
    Predictor(Study study, @Nullable IntervalRequest intervals) {
        this.study = study;
        this.intervals = intervals;
    }

    List<String> header(List<String> given, List<String> outputs) {
        List<String> added = new ArrayList<>();
        for (String output : outputs) {
            added.addAll(intervals == null ? List.of(output) : List.of(output, output + "_lower", output + "_upper"));
        }
        added.add("extrapolated");
        Set<String> taken =
                given.stream().map(title -> Text.cell(title.strip())).collect(Collectors.toCollection(HashSet::new));
        List<String> header = new ArrayList<>(given);
        for (String wanted : added) {
            String title = wanted;
            while (!taken.add(Text.cell(title))) {
                title = "predicted_" + title;
            }
            header.add(title);
        }
        return header;
    }

    List<List<String>> answer(List<PointTable.Row> rows, List<String> outputs) {
        List<Map<String, Object>> points =
                rows.stream().map(PointTable.Row::point).toList();
        List<List<String>> lines = new ArrayList<>();
        if (intervals == null) {
            PredictReply reply = study.predict(points);
            pin(reply.getModelVersion(), reply.getUnseenObservations());
            for (var prediction : reply.getPredictions()) {
                Stream<String> cells = outputs.stream()
                        .map(output -> cell(prediction.getOutputs().get(output)));
                lines.add(line(rows.get(lines.size()), cells, prediction.getExtrapolated()));
            }
        } else {
            IntervalReply reply = study.interval(intervals.points(points));
            pin(reply.getModelVersion(), reply.getUnseenObservations());
            for (var limits : reply.getIntervals()) {
                Stream<String> cells = outputs.stream()
                        .flatMap(output -> cells(limits.getOutputs().get(output)));
                lines.add(line(rows.get(lines.size()), cells, limits.getExtrapolated()));
            }
        }
        return lines;
    }

    List<String> summary() {
        List<String> notes = new ArrayList<>();
        notes.add(
                "Predicted " + Text.count(answered, "row") + (answered == 0 ? "." : " with version " + version + "."));
        if (extrapolated > 0) {
            notes.add("Warning: " + Text.count(extrapolated, "row")
                    + " outside the range that it learned from; see the last column.");
        }
        if (unseen > 0) {
            notes.add("Warning: it has not seen " + Text.count(unseen, "newer observation") + ".");
        }
        return notes;
    }

    private void pin(int modelVersion, long unseenObservations) {
        version = modelVersion;
        unseen = unseenObservations;
        study = study.at(modelVersion);
    }

    private List<String> line(PointTable.Row row, Stream<String> predictions, List<String> outside) {
        answered++;
        extrapolated += outside.isEmpty() ? 0 : 1;
        List<String> line = new ArrayList<>(row.cells());
        predictions.forEach(line::add);
        line.add(String.join("; ", outside));
        return line;
    }

    private static Stream<String> cells(@Nullable Interval interval) {
        return interval == null
                ? Stream.of("", "", "")
                : Stream.of(interval.getMean(), interval.getLower(), interval.getUpper())
                        .map(Text::exact);
    }

    private static String cell(@Nullable Double value) {
        return value == null ? "" : Text.exact(value);
    }
}
