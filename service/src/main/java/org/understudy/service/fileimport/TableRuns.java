package org.understudy.service.fileimport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.OmittedRows;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.fileimport.roles.ResultsFile;
import org.understudy.service.fileimport.roles.Roles;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunRules;
import org.understudy.service.observation.intake.RunSource;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** Reads the rows of a table as runs, in one pass. */
final class TableRuns implements RunSource, AutoCloseable {
    // Stored with each reading, where they mark the uploads that a fuller file may repeat.
    static final String UNFINISHED = "runs that are not finished";
    static final String ALREADY_STORED = "runs that an earlier upload stored";

    private static final int ABSENT = ColumnMatch.ABSENT;

    private final Space space;
    private final ResultsFile file;
    private final Roles roles;
    private final ColumnMap map;
    private final boolean defining;
    private final boolean hasSpreads;
    private final CellValues values;
    private final ImportSummary summary;
    private final Rows rows;
    private final UnfinishedRows unfinished;
    private final EarlierRuns earlier;
    private final Omissions omitted = new Omissions();
    private boolean anyFinished;
    private @Nullable String changedResult;
    private long line;
    private long failedByNumber;
    private long withoutResult;
    private long firstWithoutResult;

    /** {@code defining}: the study comes from this file, so its roles can still be changed. */
    TableRuns(Space space, ResultsFile file, ColumnMap map, boolean defining, EarlierRuns earlier) {
        this.earlier = earlier;
        unfinished = new UnfinishedRows(file, map, defining);
        this.space = space;
        this.file = file;
        this.map = map;
        this.defining = defining;
        roles = file.roles();
        hasSpreads = map.spreads().stream().anyMatch(column -> column != ABSENT);
        values = new CellValues(space, file);
        summary = new ImportSummary(space);
        rows = file.table().open();
    }

    @Override
    public @Nullable Run next() {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            line = row.line();
            boolean failed = Boolean.TRUE.equals(optional(row.cells(), map.failed(), this::failed));
            if (unfinished.includes(row.cells(), failed)) {
                omitted.add(UNFINISHED, line);
                continue;
            }
            anyFinished = true;
            Run run = read(row.cells(), failed);
            if (earlier.claim(run)) {
                omitted.add(ALREADY_STORED, line);
                continue;
            }
            noteChangedResult(run);
            summary.add(run, line);
            return run;
        }
        if (!anyFinished && !omitted.list().isEmpty()) {
            throw ApiException.badRequest(
                    "row " + omitted.list().get(0).firstLine() + " has no output, and no other row has a finished run."
                            + " Fill in the outputs of the runs that are done, and write NA for one that failed.");
        }
        return null;
    }

    private void noteChangedResult(Run run) {
        Long twin = changedResult == null ? earlier.correctedBy(run) : null;
        if (twin != null) {
            changedResult = place() + " has the inputs" + (run.seed() == null ? "" : " and the seed")
                    + " of observation " + twin + ", and was stored beside it."
                    + " If this row, or any like it, corrects an earlier result, withdraw the earlier one.";
        }
    }

    private Run read(List<String> cells, boolean markedFailed) {
        double[] inputs = inputs(cells);
        long codedBefore = values.coded();
        double[] outputs = outputs(cells);
        boolean failed = markedFailed;
        if (!failed && RunRules.allMissing(outputs)) {
            if (values.coded() == codedBefore) {
                requireMarked(cells);
            }
            failed = true;
            firstWithoutResult = withoutResult++ == 0 ? line : firstWithoutResult;
        }
        Run run = new Run(
                inputs,
                outputs,
                failed,
                optional(cells, map.seed(), cell -> RunRules.seed(values.plain(cell))),
                optional(cells, map.replication(), cell -> RunRules.replication(values.plain(cell))),
                optional(cells, map.count(), cell -> RunRules.count(values.plain(cell))),
                hasSpreads ? variances(cells, outputs, values.coded() > codedBefore) : null,
                optional(cells, map.suggestion(), cell -> cell));
        try {
            return RunRules.check(space, run);
        } catch (BadValueException e) {
            throw e.at(place());
        }
    }

    @Override
    public String place() {
        return "row " + line;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(summary.suspectedCodes());
        notes.addAll(roles.warnings());
        if (failedByNumber > 0) {
            notes.add("Rows with 1 in the column " + roles.listed(map.failed()) + " (" + failedByNumber
                    + " in all) were read as failed runs, which are not learned from."
                    + " Rename the column if it means something else.");
        }
        if (withoutResult > 0) {
            notes.add("Rows without any result (" + withoutResult + " in all, first row " + firstWithoutResult
                    + ") were read as failed runs, which are not learned from.");
        }
        for (Omission rowsLeft : omitted.list()) {
            String which = " (" + rowsLeft.rows() + " in all, first row " + rowsLeft.firstLine() + ")";
            notes.add(
                    rowsLeft.reason().equals(UNFINISHED)
                            ? "Rows of unfinished runs" + which
                                    + " were left out. Send the file again when more are filled in: the rows that are stored now will be skipped. For a run that failed, write NA."
                            : "Rows that an earlier upload already stored" + which
                                    + " were skipped. If they are new runs with the same results, send them with seeds or replication numbers of their own.");
        }
        if (changedResult != null) {
            notes.add(changedResult);
        }
        return notes;
    }

    /** After the last run. */
    FileReading reading() {
        FileReading reading = summary.describe(file.reading(), map);
        List<OmittedRows> all = new ArrayList<>(reading.getOmittedRows());
        omitted.list().forEach(some -> all.add(new OmittedRows(some.reason(), some.rows(), some.firstLine())));
        return reading.omittedRows(all);
    }

    /** After the last run. */
    Set<String> unfinishedSuggestions() {
        return unfinished.suggestions();
    }

    @Override
    public void close() {
        rows.close();
    }

    /** In a table that a program sends to its study, a NaN is as likely a fault of that program. */
    private void requireMarked(List<String> cells) {
        int[] filled = Arrays.stream(roles.outputs())
                .filter(column -> !cells.get(column).isEmpty())
                .toArray();
        if (defining || file.isFromPackage()) {
            return;
        }
        if (filled.length == 0) {
            throw ApiException.badRequest(
                    place() + " has no output, and is not marked as failed. Add a column for an output.");
        }
        String cell = cells.get(filled[0]);
        if (!cell.toLowerCase(Locale.ROOT).matches("n/?a|#n/a|<na>|null")) {
            throw ApiException.badRequest(
                    cellAt(filled[0]) + " is " + Quoted.of(cell) + ", and the row has no other output."
                            + " Give a finite number, or declare this text with failureCode if the run failed.");
        }
    }

    private double[] inputs(List<String> cells) {
        double[] inputs = new double[map.inputs().size()];
        for (int i = 0; i < inputs.length; i++) {
            int column = map.inputs().get(i);
            try {
                inputs[i] =
                        column == ABSENT ? Points.constant(space.inputs().get(i)) : values.input(i, cells.get(column));
            } catch (BadValueException e) {
                throw (defining ? e.orElse(otherRole(column)) : e).at(cellAt(column));
            }
        }
        return inputs;
    }

    private double[] outputs(List<String> cells) {
        double[] outputs = new double[map.outputs().size()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = number(cells, map.outputs().get(i));
        }
        return outputs;
    }

    private double[] variances(List<String> cells, double[] means, boolean coded) {
        double[] variances = Run.missing(means.length);
        for (int i = 0; i < variances.length; i++) {
            int column = map.spreads().get(i);
            if (column == ABSENT || (coded && Double.isNaN(means[i]))) {
                continue;
            }
            double spread = number(cells, column);
            double variance = roles.of(column) == ColumnRole.DEVIATION ? spread * spread : spread;
            if (spread < 0 || Double.isInfinite(variance)) {
                throw ApiException.badRequest(cellAt(column) + " is " + Quoted.of(cells.get(column)) + ", and a "
                        + roles.of(column) + " cannot be negative or infinite. Give zero or more.");
            }
            variances[i] = variance;
        }
        return variances;
    }

    private double number(List<String> cells, int column) {
        try {
            return column == ABSENT ? Double.NaN : values.output(cells.get(column));
        } catch (BadValueException e) {
            throw e.at(cellAt(column));
        }
    }

    private <T> @Nullable T optional(List<String> cells, int column, Function<String, T> rule) {
        try {
            return column == ABSENT || Cells.isMissing(cells.get(column)) ? null : rule.apply(cells.get(column));
        } catch (BadValueException e) {
            throw e.orElse(otherRole(column)).at(cellAt(column));
        }
    }

    private boolean failed(String cell) {
        failedByNumber += cell.equals("1") ? 1 : 0;
        return CellValues.failed(cell);
    }

    private String otherRole(int column) {
        return "If the column means something else, give it another role, as in column=ignore:" + roles.name(column)
                + (defining ? " or column=category:" + roles.name(column) + "." : ".");
    }

    private String cellAt(int column) {
        return place() + ", column " + roles.listed(column);
    }
}
