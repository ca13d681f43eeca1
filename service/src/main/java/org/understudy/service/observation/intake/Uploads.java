package org.understudy.service.observation.intake;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.ObservationsAdded;
import org.understudy.service.observation.PendingSuggestions;
import org.understudy.service.observation.StoredWithdrawals;
import org.understudy.service.observation.intake.Upload.Sender;
import org.understudy.service.observation.intake.UploadWarnings.Warning;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** The transactions that store observations. Each has all its data at hand, and so never waits for a client. */
@Repository
public class Uploads {
    private static final String COLUMNS = "*, " + StoredWithdrawals.WITHDRAWN;

    private final JdbcClient jdbc;
    private final JdbcTemplate connections;
    private final JsonMapper json;
    private final DataSnapshots snapshots;
    private final ObservationCounts counts;
    private final PendingSuggestions pendingSuggestions;
    private final StoredWithdrawals withdrawals;
    private final AuditTrail trail;
    private final ApplicationEventPublisher events;

    Uploads(
            JdbcClient jdbc,
            JdbcTemplate connections,
            JsonMapper json,
            DataSnapshots snapshots,
            ObservationCounts counts,
            PendingSuggestions pendingSuggestions,
            StoredWithdrawals withdrawals,
            AuditTrail trail,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.connections = connections;
        this.json = json;
        this.snapshots = snapshots;
        this.counts = counts;
        this.pendingSuggestions = pendingSuggestions;
        this.withdrawals = withdrawals;
        this.trail = trail;
        this.events = events;
    }

    Optional<Upload> find(Study study, @Nullable String key) {
        return key == null
                ? Optional.empty()
                : jdbc.sql("SELECT " + COLUMNS + " FROM upload WHERE study_id = ? AND idempotency_key = ?")
                        .params(study.id(), key)
                        .query(this::upload)
                        .optional();
    }

    SuggestionMatcher suggestionMatcher(Study study, UploadWarnings warnings) {
        return new SuggestionMatcher(study, pendingSuggestions, warnings);
    }

    /** Stores a batch, unless its key is taken. Either way, returns the upload that has the key. */
    @Transactional
    Upload storeBatch(
            Study study,
            Sender sender,
            String bodyHash,
            RunSpool runs,
            Map<Long, Integer> completedSuggestions,
            List<Warning> warnings) {
        snapshots.keepFromDeletion(study);
        Optional<Upload> created = create(study, sender, bodyHash, runs.size(), warnings);
        if (created.isEmpty()) {
            return find(study, sender.key()).orElseThrow();
        }
        if (runs.size() > 0) {
            storeBlock(study, sender, created.get(), runs, completedSuggestions);
        }
        return created.get();
    }

    /** The upload that has the sender's key, or else a new and empty one. */
    @Transactional
    Upload openStream(Study study, Sender sender) {
        snapshots.keepFromDeletion(study);
        return create(study, sender, null, 0, List.of())
                .or(() -> find(study, sender.key()))
                .orElseThrow();
    }

    /** Adds runs to a stream and returns its new state; or nothing, if it has grown since it was {@code known}. */
    @Transactional
    Optional<Upload> append(
            Study study,
            Sender sender,
            Upload known,
            RunSpool runs,
            Map<Long, Integer> completedSuggestions,
            List<Warning> warnings) {
        snapshots.keepFromDeletion(study);
        Optional<Upload> grown = jdbc.sql("""
                        UPDATE upload SET accepted = accepted + ?, warnings = ?::jsonb
                        WHERE id = ? AND accepted = ? RETURNING\s""" + COLUMNS)
                .params(runs.size(), json.writeValueAsString(warnings), known.id(), known.accepted())
                .query(this::upload)
                .optional();
        grown.ifPresent(upload -> storeBlock(study, sender, upload, runs, completedSuggestions));
        return grown;
    }

    Upload reread(Study study, Upload upload) {
        return jdbc.sql("SELECT " + COLUMNS + " FROM upload WHERE id = ?")
                .param(upload.id())
                .query(this::upload)
                .optional()
                .orElseThrow(() -> Studies.missing(study.name()));
    }

    public static String counted(long observations) {
        return observations + (observations == 1 ? " observation" : " observations");
    }

    /** Waits for any other transaction that is taking the same key. */
    private Optional<Upload> create(
            Study study, Sender sender, @Nullable String bodyHash, int accepted, List<Warning> warnings) {
        return jdbc.sql("""
                        INSERT INTO upload (study_id, idempotency_key, body_hash, accepted, warnings, created_by)
                        VALUES (?, ?, ?, ?, ?::jsonb, ?) ON CONFLICT (study_id, idempotency_key) DO NOTHING
                        RETURNING *, false AS withdrawn""")
                .param(study.id())
                .param(sender.key())
                .param(bodyHash)
                .param(accepted)
                .param(json.writeValueAsString(warnings))
                .param(sender.caller().userId())
                .query(this::upload)
                .optional();
    }

    private void storeBlock(
            Study study, Sender sender, Upload upload, RunSpool runs, Map<Long, Integer> completedSuggestions) {
        long blockId = jdbc.sql("SELECT nextval('observation_block_id_seq')")
                .query(Long.class)
                .single();
        connections.execute((ConnectionCallback<Long>) connection -> runs.copyTo(connection, blockId));
        pendingSuggestions.end(study.id(), completedSuggestions.keySet());
        boolean first = upload.accepted() == runs.size();
        if (first) {
            String detail = upload.bodyHash() == null ? "Began a stream" : "Added " + counted(runs.size());
            trail.record(sender.caller(), study.id(), "observations.added", detail + " (upload " + upload.id() + ").");
        }
        long lastNumber = counts.advance(study.id(), runs.size());
        jdbc.sql("""
                        INSERT INTO observation_block (id, study_id, upload_id, size, last_number, last_in_upload)
                        VALUES (?, ?, ?, ?, ?, ?)""")
                .params(blockId, study.id(), upload.id(), runs.size(), lastNumber, upload.accepted())
                .update();
        pendingSuggestions.credit(study.id(), completedSuggestions, lastNumber - runs.size());
        if (upload.bodyHash() == null) {
            withdrawals.extend(upload.id(), lastNumber, runs.size());
        }
        events.publishEvent(new ObservationsAdded(study.id(), lastNumber));
    }

    private Upload upload(ResultSet row, int index) throws SQLException {
        Warning[] warnings = json.readValue(Objects.requireNonNull(row.getString("warnings")), Warning[].class);
        return new Upload(
                row.getLong("id"),
                row.getString("body_hash"),
                row.getLong("accepted"),
                List.of(warnings),
                row.getBoolean("withdrawn"));
    }
}
