package org.understudy.service.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.selection.SelectionPlan;
import org.understudy.service.selection.StoredSelection;
import org.understudy.service.selection.StoredSelections;
import org.understudy.service.study.GoalRules;
import org.understudy.service.study.Study;

/** Writes and reads a study's selections, and which observations they rest on. */
@Component
class SelectionArchive {
    private static final int ROWS_AT_ONCE = 5_000; // Bounds the heap.

    private final JdbcTemplate jdbc;
    private final ArchiveJson archiveJson;
    private final StoredSelections stored;

    SelectionArchive(JdbcTemplate jdbc, ArchiveJson archiveJson, StoredSelections stored) {
        this.jdbc = jdbc;
        this.archiveJson = archiveJson;
        this.stored = stored;
    }

    void write(ArchiveWriter archive, Space space) {
        archive.lines(
                ArchiveFormat.SELECTIONS,
                "SELECT * FROM selection WHERE study_id = ? ORDER BY id",
                (row, index) -> archived(stored.read(space, row)));
        archive.lines(
                ArchiveFormat.SELECTION_RUNS,
                "SELECT * FROM selection_run WHERE study_id = ? ORDER BY selection_id, number",
                (row, index) -> new ArchiveFormat.SelectionRun(
                        row.getLong("selection_id"),
                        row.getLong("number"),
                        row.getInt("candidate"),
                        row.getInt("replication"),
                        row.getInt("stream")));
    }

    /** Inside the import's transaction. */
    void read(UnpackedArchive archive, Study study, long observations) {
        if (!archive.has(ArchiveFormat.SELECTIONS) && !archive.has(ArchiveFormat.SELECTION_RUNS)) {
            return;
        }
        List<Integer> sizes = new ArrayList<>();
        archiveJson.forEach(archive, ArchiveFormat.SELECTIONS, ArchiveFormat.Selection.class, selection -> {
            if (selection.id() != sizes.size() + 1L) {
                throw ApiException.badRequest("id is " + selection.id() + " where " + (sizes.size() + 1) + " is due");
            }
            stored.add(study, checked(study.space(), selection));
            sizes.add(selection.candidates().size());
        });
        List<Object[]> rows = new ArrayList<>();
        archiveJson.forEach(archive, ArchiveFormat.SELECTION_RUNS, ArchiveFormat.SelectionRun.class, run -> {
            if (run.selection() > sizes.size()
                    || run.candidate() >= sizes.get((int) run.selection() - 1)
                    || run.observation() > observations) {
                throw ApiException.badRequest("the archive lacks the observation " + run.observation()
                        + ", or the candidate " + run.candidate() + " of selection " + run.selection());
            }
            rows.add(new Object[] {
                study.id(), run.selection(), run.observation(), run.candidate(), run.turn(), run.replicationNumber()
            });
            if (rows.size() == ROWS_AT_ONCE) {
                flush(rows);
            }
        });
        flush(rows);
    }

    private void flush(List<Object[]> rows) {
        jdbc.batchUpdate(
                "INSERT INTO selection_run (study_id, selection_id, number, candidate, replication, stream) VALUES (?, ?, ?, ?, ?, ?)",
                rows);
        rows.clear();
    }

    private static ArchiveFormat.Selection archived(StoredSelection selection) {
        SelectionPlan plan = selection.plan();
        return new ArchiveFormat.Selection(
                selection.id(),
                plan.candidates().stream().map(PointKey::toList).toList(),
                plan.objectiveDefinition(),
                plan.guarantee().indifference(),
                plan.guarantee().confidence(),
                plan.guarantee().firstRuns(),
                plan.commonSeeds(),
                selection.streams(),
                selection.cancelled(),
                selection.createdBy(),
                selection.createdAt());
    }

    private static StoredSelection checked(Space space, ArchiveFormat.Selection given) {
        int count = given.candidates().size();
        SelectionPlan.checkCount(count, "the number of candidates is");
        SelectionPlan plan = new SelectionPlan(
                given.candidates().stream()
                        .map(point -> candidate(space.inputs(), point))
                        .toList(),
                SelectionPlan.checked(space, GoalRules.objective(space, given.objective(), "objective")),
                SelectionPlan.guarantee(count, given.indifference(), given.confidence(), given.firstRuns()),
                given.commonRandomNumbers());
        return new StoredSelection(
                given.id(),
                plan,
                given.replicationNumbers(),
                given.cancelled(),
                given.createdBy(),
                ArchiveJson.time(given.createdAt()));
    }

    private static PointKey candidate(List<Input> inputs, List<Double> point) {
        if (point.size() != inputs.size()
                || !IntStream.range(0, point.size()).allMatch(at -> takes(inputs.get(at), point.get(at)))) {
            throw ApiException.badRequest("the candidate " + Quoted.of(point) + " does not fit the study's inputs");
        }
        return PointKey.of(point);
    }

    private static boolean takes(Input input, double value) {
        return switch (input.kind()) {
            case REAL -> Double.isFinite(value);
            case INTEGER -> value % 1 == 0;
            case CATEGORICAL ->
                value % 1 == 0 && value >= 0 && value < input.levels().size();
        };
    }
}
