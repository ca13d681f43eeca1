package org.understudy.service.audit;

import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.AuditTrailEntry;
import org.understudy.service.api.model.AuditTrailPage;
import org.understudy.service.database.Pipeline;

/** The record of changes. Write to it inside the changing transaction, so that both are kept or neither. */
@Service
public class AuditTrail {
    private static final String INSERT = """
            INSERT INTO audit_entry (user_name, study_id, study_name, action, detail)
            VALUES (?, ?::bigint, (SELECT name FROM study WHERE id = ?::bigint), ?, ?)""";

    private final JdbcClient jdbc;

    public AuditTrail(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Records a change by the current caller. The study's name is copied, so record a deletion before making it. */
    public void record(@Nullable Long studyId, String action, String detail) {
        record(Caller.current(), studyId, action, detail);
    }

    public void record(Caller caller, @Nullable Long studyId, String action, String detail) {
        jdbc.sql(INSERT)
                .param(caller.name())
                .param(studyId)
                .param(studyId)
                .params(action, detail)
                .update();
    }

    public void record(Pipeline pipeline, Caller caller, long studyId, String action, String detail) {
        pipeline.add(INSERT, caller.name(), studyId, studyId, action, detail);
    }

    /** The entries of one study, or all entries, newest first. Whoever calls this has checked access. */
    public AuditTrailPage page(@Nullable Long studyId, @Nullable Long after, int limit) {
        List<AuditTrailEntry> found = jdbc.sql("SELECT * FROM audit_entry WHERE id < :after"
                        + (studyId == null ? "" : " AND study_id = :study") + " ORDER BY id DESC LIMIT :limit")
                .param("after", after == null ? Long.MAX_VALUE : after)
                .param("study", studyId)
                .param("limit", limit + 1)
                .query((row, number) -> new AuditTrailEntry()
                        .id(row.getLong("id"))
                        .at(row.getObject("at", OffsetDateTime.class))
                        .user(row.getString("user_name"))
                        .study(row.getString("study_name"))
                        .action(row.getString("action"))
                        .detail(row.getString("detail")))
                .list();
        return new AuditTrailPage()
                .entries(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getId() : null);
    }
}
