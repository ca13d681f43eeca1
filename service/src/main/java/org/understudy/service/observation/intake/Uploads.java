package org.understudy.service.observation.intake;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.Pipeline;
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

    private static final String NEXT_BLOCK = ", nextval('observation_block_id_seq') AS block";
    private static final String CREATE = """
            INSERT INTO upload (study_id, idempotency_key, body_hash, accepted, warnings, created_by)
            SELECT id, ?::text, ?::text, ?, ?::jsonb, ? FROM (%s) pinned
            ON CONFLICT (study_id, idempotency_key) DO NOTHING RETURNING id""".formatted(DataSnapshots.PIN) + NEXT_BLOCK;

    /** An upload that has just been made or has grown, and the id for its next block. */
    private record Growth(Upload upload, long blockId) {}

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
        Optional<Growth> created = create(study, sender, bodyHash, runs.size(), warnings);
        if (created.isEmpty()) {
            return taken(study, sender);
        }
        if (runs.size() > 0) {
            storeBlock(study, sender, created.get(), runs, completedSuggestions);
        }
        return created.get().upload();
    }

    /** The upload that has the sender's key, or else a new and empty one. */
    @Transactional
    Upload openStream(Study study, Sender sender) {
        return create(study, sender, null, 0, List.of()).map(Growth::upload).orElseGet(() -> taken(study, sender));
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
        Optional<Growth> grown = jdbc.sql("""
                        UPDATE upload SET accepted = accepted + ?, warnings = ?::jsonb
                        WHERE id = ? AND accepted = ? RETURNING\s""" + COLUMNS + NEXT_BLOCK)
                .params(runs.size(), json.writeValueAsString(warnings), known.id(), known.accepted())
                .query((row, index) -> new Growth(upload(row, index), row.getLong("block")))
                .optional();
        grown.ifPresent(growth -> storeBlock(study, sender, growth, runs, completedSuggestions));
        return grown.map(Growth::upload);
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

    /**
     * Keeps the study from deletion, and waits for any other transaction that is taking the same key. Empty if the key is
     * taken or the study is gone.
     */
    private Optional<Growth> create(
            Study study, Sender sender, @Nullable String bodyHash, int accepted, List<Warning> warnings) {
        List<Growth> created = new ArrayList<>();
        new Pipeline(connections)
                .query(
                        CREATE,
                        row -> created.add(new Growth(
                                new Upload(row.getLong(1), bodyHash, accepted, warnings, false), row.getLong(2))),
                        sender.key(),
                        bodyHash,
                        accepted,
                        json.writeValueAsString(warnings),
                        sender.caller().userId(),
                        study.id())
                .run();
        return created.stream().findFirst();
    }

    /** The upload that has the key which could not be taken. */
    private Upload taken(Study study, Sender sender) {
        return find(study, sender.key()).orElseThrow(() -> Studies.missing(study.name()));
    }

    private void storeBlock(
            Study study, Sender sender, Growth growth, RunSpool runs, Map<Long, Integer> completedSuggestions) {
        Upload upload = growth.upload();
        // A connection keeps its plans, also for foreign keys. One made while a table was small would read all of it
        // for each commit, until the table is next analysed. The setting ends with the transaction.
        Pipeline storing = new Pipeline(connections).add("SET LOCAL enable_seqscan = off");
        Pipeline withNumbers = new Pipeline(connections);
        runs.write(connections, storing, growth.blockId());
        pendingSuggestions.end(storing, study.id(), completedSuggestions.keySet());
        boolean first = upload.accepted() == runs.size();
        if (first) {
            String detail = upload.bodyHash() == null ? "Began a stream" : "Added " + counted(runs.size());
            trail.record(
                    storing,
                    sender.caller(),
                    study.id(),
                    "observations.added",
                    detail + " (upload " + upload.id() + ").");
        }
        counts.number(storing, study.id(), growth.blockId(), runs.size(), upload.id(), upload.accepted(), last -> {
            pendingSuggestions.credit(withNumbers, study.id(), completedSuggestions, last - runs.size());
            if (upload.bodyHash() == null) {
                withdrawals.extend(withNumbers, upload.id(), last, runs.size());
            }
        });
        storing.run();
        withNumbers.run();
        events.publishEvent(new ObservationsAdded(study.id()));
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
