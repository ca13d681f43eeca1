package org.understudy.service.selection;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.engine.selection.Contest.Turn;
import org.understudy.engine.selection.Guarantee;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.SelectionRequest;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.Run;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.GoalRules;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Selections in the database. Change them under the study's suggestion lock. */
@Repository
public class StoredSelections {
    private static final int ROWS_AT_ONCE = 10_000; // Bounds the heap.

    /** A stored run, with the turn and the seed's number of the suggestion that it answered. */
    record Answer(long number, Turn turn, int stream, Run run) {}

    private final JdbcClient jdbc;
    private final JsonMapper json;

    StoredSelections(JdbcClient jdbc, JsonMapper json) {
        this.jdbc = jdbc;
        this.json = json;
    }

    public void add(Study study, StoredSelection selection) {
        SelectionPlan plan = selection.plan();
        Guarantee guarantee = plan.guarantee();
        jdbc.sql("""
                INSERT INTO selection (study_id, id, candidates, objective, indifference, confidence, first_runs,
                    common_seeds, streams, cancelled, created_by, created_at)
                VALUES (?, ?, ?, ?::jsonb, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(study.id(), selection.id())
                .param(plan.candidates().stream()
                        .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                        .toArray())
                .param(json.writeValueAsString(plan.objectiveDefinition()))
                .params(guarantee.indifference(), guarantee.confidence(), guarantee.firstRuns(), plan.commonSeeds())
                .param(array(selection.streams()))
                .param(selection.cancelled())
                .param(selection.createdBy())
                .param(selection.createdAt())
                .update();
    }

    /** From a whole row of the table. */
    public StoredSelection read(Space space, ResultSet row) throws SQLException {
        List<PointKey> candidates = SelectionPlan.split(space, doubles(row, "candidates"));
        SelectionPlan plan = new SelectionPlan(
                candidates,
                GoalRules.objective(
                        space, json.readValue(row.getString("objective"), ObjectiveDefinition.class), "objective"),
                new Guarantee(
                        candidates.size(),
                        row.getDouble("indifference"),
                        row.getDouble("confidence"),
                        row.getInt("first_runs")),
                row.getBoolean("common_seeds"));
        return new StoredSelection(
                row.getLong("id"),
                plan,
                List.of((Integer[]) row.getArray("streams").getArray()),
                row.getBoolean("cancelled"),
                row.getString("created_by"),
                row.getObject("created_at", OffsetDateTime.class));
    }

    StoredSelection require(Study study, long id) {
        return jdbc.sql("SELECT * FROM selection WHERE study_id = ? AND id = ?")
                .params(study.id(), id)
                .query((row, index) -> read(study.space(), row))
                .optional()
                .orElseThrow(() -> ApiException.notFound("The study " + Quoted.of(study.name()) + " has no selection "
                        + id + ". Look up the number in its list of selections."));
    }

    /** Newest first. */
    List<Long> ids(Study study, long below, int limit) {
        return jdbc.sql("SELECT id FROM selection WHERE study_id = ? AND id < ? ORDER BY id DESC LIMIT ?")
                .params(study.id(), below, limit)
                .query((row, index) -> row.getLong(1))
                .list();
    }

    List<Long> perhapsRunning(DataSnapshot now) {
        return jdbc.sql(
                        "SELECT id FROM selection WHERE study_id = ? AND NOT cancelled AND over_at_revision IS DISTINCT FROM ? ORDER BY id")
                .params(now.study().id(), now.revision())
                .query((row, index) -> row.getLong(1))
                .list();
    }

    /** Needs no lock: a mark for an old revision only costs another look. */
    void markOver(DataSnapshot now, long id) {
        set(now.study(), id, "over_at_revision", now.revision());
    }

    void cancel(Study study, long id) {
        set(study, id, "cancelled", true);
    }

    void keepStreams(Study study, long id, List<Integer> streams) {
        set(study, id, "streams", array(streams));
    }

    void keepKey(Study study, long id, String key, SelectionRequest request) {
        set(study, id, "idempotency_key", key);
        set(study, id, "request", json.writeValueAsString(request));
    }

    /** Refuses a key that was used with another request. */
    Optional<Long> byKey(Study study, @Nullable String key, SelectionRequest request) {
        return jdbc.sql("SELECT id, request FROM selection WHERE study_id = ? AND idempotency_key = ?::text")
                .param(study.id())
                .param(key)
                .query((row, index) -> {
                    if (!json.readTree(row.getString(2)).equals(json.readTree(json.writeValueAsString(request)))) {
                        throw ApiException.unprocessable("The Idempotency-Key " + Quoted.of(key)
                                + " was already used with another body. Use a new key for a new selection.");
                    }
                    return row.getLong(1);
                })
                .optional();
    }

    /** Those in use that are numbered above {@code after}, in order, each {@linkplain Run#judged as it counts}. */
    void forEachChunk(DataSnapshot now, long id, long after, Consumer<List<Answer>> action) {
        long reached = after;
        while (reached < now.lastNumber()) {
            List<Answer> answers = jdbc.sql("""
                    SELECT r.number, r.candidate, r.replication, r.stream, o.inputs, o.outputs, o.failed, o.seed, o.run_count
                    FROM (SELECT * FROM selection_run WHERE study_id = ? AND selection_id = ? AND number > ? AND number <= ?
                        ORDER BY number LIMIT ?) r
                    CROSS JOIN LATERAL (SELECT id, last_number - size AS start FROM observation_block
                        WHERE study_id = r.study_id AND last_number >= r.number ORDER BY last_number LIMIT 1) b
                    CROSS JOIN LATERAL (SELECT * FROM observation WHERE block_id = b.id AND ordinal = r.number - b.start OFFSET 0) o
                    ORDER BY r.number""")
                    .params(now.study().id(), id, reached, now.lastNumber(), ROWS_AT_ONCE)
                    .query((row, index) -> answer(now.study().space(), row))
                    .list();
            action.accept(answers.stream()
                    .filter(answer -> !now.withdrawn().contains(answer.number()))
                    .toList());
            reached = answers.size() < ROWS_AT_ONCE
                    ? now.lastNumber()
                    : answers.get(ROWS_AT_ONCE - 1).number();
        }
    }

    private static Answer answer(Space space, ResultSet row) throws SQLException {
        Run run = new Run(
                doubles(row, "inputs"),
                doubles(row, "outputs"),
                row.getBoolean("failed"),
                row.getObject("seed", Long.class),
                null,
                row.getObject("run_count", Integer.class),
                null,
                null);
        return new Answer(
                row.getLong("number"),
                new Turn(row.getInt("candidate"), row.getInt("replication")),
                row.getInt("stream"),
                run.judged(space));
    }

    private void set(Study study, long id, String column, Object value) {
        jdbc.sql("UPDATE selection SET " + column + " = ? WHERE study_id = ? AND id = ?")
                .param(value)
                .params(study.id(), id)
                .update();
    }

    private static double[] doubles(ResultSet row, String column) throws SQLException {
        return Stream.of((Double[]) row.getArray(column).getArray())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static int[] array(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }
}
