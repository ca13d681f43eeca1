package org.understudy.service.suggestion;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.engine.selection.Contest.Turn;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.api.model.SuggestionStrategy;
import org.understudy.service.database.Pipeline;
import org.understudy.service.study.Study;

/** The suggestions that ask for a selection's runs. Change them under the {@link SuggestionLock}. */
@Repository
public class SelectionReservations {
    private final JdbcClient jdbc;
    private final JdbcTemplate connections;
    private final Reservations reservations;

    SelectionReservations(JdbcClient jdbc, JdbcTemplate connections, Reservations reservations) {
        this.jdbc = jdbc;
        this.connections = connections;
        this.reservations = reservations;
    }

    /** By the suggestion's id. */
    public Map<Long, Turn> pending(Study study, long selection) {
        Map<Long, Turn> pending = new HashMap<>();
        jdbc.sql("SELECT id, candidate, replication" + Reservations.PENDING + " AND selection_id = ?")
                .params(study.id(), selection)
                .query((RowCallbackHandler) row -> pending.put(row.getLong(1), new Turn(row.getInt(2), row.getInt(3))));
        return pending;
    }

    public void release(Study study, Collection<Long> ids) {
        Pipeline pipeline = new Pipeline(connections);
        reservations.end(pipeline, study.id(), ids);
        pipeline.run();
    }

    /** Reserves a run, with its seed's number, for each turn. */
    public List<Suggestion> add(
            Study study,
            SelectionOptions options,
            List<Turn> turns,
            List<org.understudy.engine.search.Suggestion> runs) {
        if (turns.isEmpty()) {
            return List.of();
        }
        reservations.checkRoom(reservations.pendingCount(study), turns.size());
        List<Suggestion> added = runs.stream()
                .map(run -> reservations.add(study, run, SuggestionStrategy.SELECTION, options.reservationSeconds()))
                .toList();
        jdbc.sql("""
                UPDATE suggestion SET selection_id = ?, candidate = turn.candidate, replication = turn.replication
                FROM unnest(?, ?, ?) turn (id, candidate, replication) WHERE study_id = ? AND suggestion.id = turn.id""")
                .param(options.selection())
                .param(added.stream()
                        .mapToLong(one -> Objects.requireNonNull(one.getId()))
                        .toArray())
                .param(turns.stream().mapToInt(Turn::candidate).toArray())
                .param(turns.stream().mapToInt(Turn::replication).toArray())
                .param(study.id())
                .update();
        return added;
    }
}
