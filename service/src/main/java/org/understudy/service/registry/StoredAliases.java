package org.understudy.service.registry;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.Alias;
import org.understudy.service.api.model.AliasMove;

/** The tables of aliases and their moves. */
@Component
class StoredAliases {
    /** An alias with the versions that its rollbacks lead to, the next one first. */
    record Stored(Alias alias, List<Integer> earlier) {
        int version() {
            return alias.getVersion();
        }
    }

    private final JdbcClient jdbc;

    StoredAliases(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Stored> all(long studyId) {
        return jdbc.sql("SELECT * FROM model_alias WHERE study_id = ? ORDER BY name")
                .param(studyId)
                .query((row, index) -> read(row))
                .list();
    }

    Optional<Stored> find(long studyId, String name) {
        return jdbc.sql("SELECT * FROM model_alias WHERE study_id = ? AND name = ?")
                .params(studyId, name)
                .query((row, index) -> read(row))
                .optional();
    }

    Stored put(long studyId, String name, int version, List<Integer> earlier, String user) {
        return jdbc.sql("""
                        INSERT INTO model_alias (study_id, name, version, earlier, moved_by, moved_at)
                        VALUES (?, ?, ?, ?, ?, clock_timestamp())
                        ON CONFLICT (study_id, name) DO UPDATE SET version = excluded.version, earlier = excluded.earlier,
                            moved_by = excluded.moved_by, moved_at = excluded.moved_at
                        RETURNING *""")
                .params(
                        studyId,
                        name,
                        version,
                        earlier.stream().mapToInt(Integer::intValue).toArray(),
                        user)
                .query((row, index) -> read(row))
                .single();
    }

    void delete(long studyId, String name) {
        jdbc.sql("DELETE FROM model_alias WHERE study_id = ? AND name = ?")
                .params(studyId, name)
                .update();
    }

    void log(long studyId, String name, AliasMove move) {
        jdbc.sql("""
                        INSERT INTO alias_move (study_id, alias, from_version, to_version, rollback, moved_by, moved_at)
                        VALUES (?, ?, ?, ?, ?, ?, clock_timestamp())""")
                .param(studyId)
                .param(name)
                .param(move.getFrom())
                .param(move.getTo())
                .param(move.getRollback())
                .param(move.getUser())
                .update();
    }

    List<AliasMove> movesBefore(long studyId, String name, long id, int limit) {
        return jdbc.sql("SELECT * FROM alias_move WHERE study_id = ? AND alias = ? AND id < ? ORDER BY id DESC LIMIT ?")
                .params(studyId, name, id, limit)
                .query((row, index) -> new AliasMove()
                        .id(row.getLong("id"))
                        .at(row.getObject("moved_at", OffsetDateTime.class))
                        .user(row.getString("moved_by"))
                        .from(row.getObject("from_version", Integer.class))
                        .to(row.getObject("to_version", Integer.class))
                        .rollback(row.getBoolean("rollback")))
                .list();
    }

    private static Stored read(ResultSet row) throws SQLException {
        return new Stored(
                new Alias(row.getString("name"), row.getInt("version"))
                        .movedAt(row.getObject("moved_at", OffsetDateTime.class))
                        .movedBy(row.getString("moved_by")),
                List.of((Integer[]) row.getArray("earlier").getArray()));
    }
}
