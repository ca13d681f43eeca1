package org.understudy.client;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.FileReading;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.Receipt;

/** What one study takes and gives as files, which are streamed and never held in memory. Thread-safe. */
public final class StudyFiles {
    private final Transfers transfers;
    private final @Nullable String model;
    private final boolean markUnsupported;

    StudyFiles(Transfers transfers, @Nullable String model, boolean markUnsupported) {
        this.transfers = transfers;
        this.model = model;
        this.markUnsupported = markUnsupported;
    }

    /** These files, with the column {@code unsupported} added to predictions. */
    public StudyFiles markingUnsupported() {
        return new StudyFiles(transfers, model, true);
    }

    /** Stores all runs of a results file or none: a table, a workbook or a package's output. Names match columns. */
    public Receipt upload(Path file) {
        return upload(file, FileOptions.detected());
    }

    /** The same for a file that needs explaining. */
    public Receipt upload(Path file, FileOptions options) {
        return upload(file, options, Connection.newKey());
    }

    /** The same under a key of your own: a repeat with that key, from any process, stores nothing more. */
    public Receipt upload(Path file, FileOptions options, String idempotencyKey) {
        return transfers.upload(file, options, idempotencyKey);
    }

    /** How {@link #upload} would read the file. Nothing is stored. */
    public FileReading previewUpload(Path file, FileOptions options) {
        return Objects.requireNonNull(upload(file, options.set("dryRun", true)).getReading(), "reading");
    }

    /** Writes each row of a file again, with its predictions, to a CSV file that is replaced only once it is whole. */
    public PredictedFile predict(Path points, Path answers, FileOptions options) {
        return transfers.predict(points, answers, marked(options).set("model", model));
    }

    /** The same with intervals. The request gives their options and perhaps a model; its points are not used. */
    public PredictedFile predict(Path points, Path answers, FileOptions options, IntervalRequest intervals) {
        FileOptions bounded = marked(options)
                .set("model", intervals.getModel() == null ? model : intervals.getModel())
                .set("of", Objects.requireNonNullElse(intervals.getOf(), IntervalOf.MEAN))
                .set("level", intervals.getLevel())
                .set("replications", intervals.getReplications());
        return transfers.predict(points, answers, bounded);
    }

    /** Stores a file with one JSON observation a line, up to the first bad one. A repeat with the key resumes. */
    public Receipt uploadNdjson(Path file, String idempotencyKey) {
        return transfers.uploadLines(file, idempotencyKey);
    }

    /** Writes every observation to a CSV file, which is replaced only once the export is whole. */
    public void exportCsv(Path file) {
        transfers.exportCsv(file);
    }

    /** Writes the definition, observations and versions to one file, for {@link Understudy#importArchive(Path)}. */
    public void exportArchive(Path file) {
        transfers.exportArchive(file);
    }

    /** Writes the model that answers the study's queries to a file, which the engine alone can evaluate. */
    public void downloadModel(Path file) {
        transfers.downloadModel(model == null ? "default" : model, file);
    }

    /** Writes that model's predicted means as an ONNX file, for programs that have no Java. */
    public void downloadOnnx(Path file) {
        transfers.downloadOnnx(model == null ? "default" : model, file);
    }

    private FileOptions marked(FileOptions options) {
        return markUnsupported ? options.set("markUnsupported", true) : options;
    }
}
