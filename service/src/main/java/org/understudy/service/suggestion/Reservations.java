package org.understudy.service.suggestion;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Repository;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.api.model.SuggestionPage;
import org.understudy.service.api.model.SuggestionStrategy;
import org.understudy.service.database.Pipeline;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.PendingSuggestions;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** The suggestions that have been handed out. Only the database's clock decides whether one has expired. */
@Repository
class Reservations implements PendingSuggestions {
    // Not the lock of the study's trainings, which every upload takes.
    private static final int SUGGESTION_LOCKS = 3003;
    private static final String LOCK_NOT_AVAILABLE = "55P03";
    static final String PENDING =
            " FROM suggestion WHERE study_id = ? AND ended_at IS NULL AND expires_at > statement_timestamp()";

    private final JdbcClient jdbc;
    private final DataSnapshots snapshots;
    private final SuggestionSettings settings;

    Reservations(JdbcClient jdbc, DataSnapshots snapshots, SuggestionSettings settings) {
        this.jdbc = jdbc;
        this.snapshots = snapshots;
        this.settings = settings;
    }

    /** Keeps other replicas from suggesting for this study until the transaction ends. */
    void lock(Study study, Duration timeout) {
        jdbc.sql("SELECT set_config('lock_timeout', ?, true)")
                .param(Long.toString(Math.max(1, timeout.toMillis())))
                .query()
                .singleRow();
        try {
            jdbc.sql("SELECT pg_advisory_xact_lock(?, ?)")
                    .params(SUGGESTION_LOCKS, Long.hashCode(study.id()))
                    .query()
                    .singleRow();
        } catch (DataAccessException e) {
            if (e.getCause() instanceof SQLException cause && LOCK_NOT_AVAILABLE.equals(cause.getSQLState())) {
                throw SearchQueue.busy();
            }
            throw e;
        }
        jdbc.sql("SET LOCAL lock_timeout TO DEFAULT").update();
    }

    int pendingCount(Study study) {
        return jdbc.sql("SELECT count(*)" + PENDING)
                .param(study.id())
                .query(Integer.class)
                .single();
    }

    void checkRoom(int pending, int more) {
        if (pending + more > settings.maxPending()) {
            throw ApiException.conflict(
                    "The study has " + pending + " pending suggestions, and " + more + " more would pass the limit of "
                            + settings.maxPending() + ". Send their results, give some back, or ask for fewer.");
        }
    }

    Suggestion add(
            Study study, org.understudy.engine.search.Suggestion advised, SuggestionStrategy strategy, double seconds) {
        return jdbc.sql("""
                        INSERT INTO suggestion (study_id, inputs, replications, streams, strategy, reason, created_by, expires_at)
                        VALUES (?, ?, ?, ?, ?, ?, ?, statement_timestamp() + make_interval(secs => ?)) RETURNING *""")
                .param(study.id())
                .param(PointKey.of(advised.inputs()).toArray())
                .param(advised.replications())
                .param(advised.streams().stream().mapToInt(Integer::intValue).toArray())
                .param(strategy.getValue())
                .param(advised.reason())
                .param(Caller.current().userId())
                .param(seconds)
                .query((row, index) -> suggestion(row))
                .single()
                .apply(study.space());
    }

    SuggestionPage page(Study study, long after, int limit) {
        List<Function<Space, Suggestion>> stored = jdbc.sql("SELECT *" + PENDING + " AND id > ? ORDER BY id LIMIT ?")
                .params(study.id(), after, limit + 1)
                .query((row, index) -> suggestion(row))
                .list();
        // Read after the rows, since the definition in memory may lack a level that another replica has suggested.
        Space space = snapshots.of(study).study().space();
        List<Suggestion> found = stored.stream().map(one -> one.apply(space)).toList();
        return new SuggestionPage(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getId() : null);
    }

    /** Returns whether the study has that suggestion. Releasing one that has ended changes nothing. */
    boolean release(Study study, long id) {
        return jdbc.sql("UPDATE suggestion SET ended_at = coalesce(ended_at, now()) WHERE study_id = ? AND id = ?")
                        .params(study.id(), id)
                        .update()
                > 0;
    }

    @Override
    public List<Awaited> pending(long studyId) {
        return jdbc.sql("SELECT id, inputs, replications, streams, selection_id" + PENDING + " ORDER BY id")
                .param(studyId)
                .query((row, index) -> new Awaited(
                        row.getLong("id"),
                        inputs(row),
                        row.getInt("replications"),
                        streams(row),
                        row.getObject("selection_id") != null))
                .list();
    }

    @Override
    public Set<Long> known(long studyId, Collection<Long> ids) {
        return jdbc.sql("SELECT id FROM suggestion WHERE study_id = ? AND id = ANY (?)")
                .params(studyId, array(ids))
                .query((row, index) -> row.getLong("id"))
                .set();
    }

    @Override
    public void end(Pipeline pipeline, long studyId, Collection<Long> ids) {
        if (ids.isEmpty()) {
            return;
        }
        // Whoever has a row locked is ending or removing it.
        String sql = """
                UPDATE suggestion SET ended_at = now() WHERE (study_id, id) IN (
                    SELECT study_id, id FROM suggestion
                    WHERE study_id = ? AND id = ANY (?) AND ended_at IS NULL FOR UPDATE SKIP LOCKED)""";
        pipeline.add(sql, studyId, array(ids));
    }

    @Override
    public void credit(Pipeline pipeline, long studyId, Map<Long, Integer> answers, long numberBefore) {
        if (answers.isEmpty()) {
            return;
        }
        // A summary without an id can answer several suggestions, but is one result.
        pipeline.add(
                """
                INSERT INTO selection_run (study_id, selection_id, number, candidate, replication, stream)
                SELECT study_id, selection_id, number, candidate, replication, streams[1]
                FROM unnest(?, ?) answer (id, number) JOIN suggestion USING (id)
                WHERE study_id = ? AND selection_id IS NOT NULL ORDER BY id ON CONFLICT DO NOTHING""",
                array(answers.keySet()),
                answers.values().stream()
                        .mapToLong(place -> numberBefore + place)
                        .toArray(),
                studyId);
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void forgetOld() {
        jdbc.sql("""
                        DELETE FROM suggestion WHERE (study_id, id) IN (
                            SELECT study_id, id FROM suggestion
                            WHERE expires_at < now() - make_interval(secs => ?) FOR UPDATE SKIP LOCKED)""").param(settings.retention().toSeconds()).update();
    }

    private static long[] array(Collection<Long> ids) {
        return ids.stream().mapToLong(Long::longValue).toArray();
    }

    /** A row that waits for the space which names its inputs. */
    private static Function<Space, Suggestion> suggestion(ResultSet row) throws SQLException {
        List<Double> inputs = inputs(row);
        Suggestion suggestion = new Suggestion(
                        Map.of(),
                        row.getInt("replications"),
                        SuggestionStrategy.fromValue(row.getString("strategy")),
                        row.getString("reason"))
                .id(row.getLong("id"))
                .expiresAt(row.getObject("expires_at", OffsetDateTime.class));
        List<Integer> streams = streams(row);
        if (!streams.isEmpty()) {
            suggestion
                    .replicationNumbers(streams)
                    .seeds(streams.stream()
                            .map(stream -> (long) SeedSequence.seed(stream))
                            .toList());
        }
        return space -> suggestion.inputs(Points.decode(space, inputs));
    }

    private static List<Double> inputs(ResultSet row) throws SQLException {
        return List.of((Double[]) row.getArray("inputs").getArray());
    }

    private static List<Integer> streams(ResultSet row) throws SQLException {
        return List.of((Integer[]) row.getArray("streams").getArray());
    }
}
