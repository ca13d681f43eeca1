package org.understudy.service.archive;

import static org.understudy.service.archive.ArchiveWriter.time;

import java.util.List;
import org.springframework.stereotype.Component;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.NumberSet;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Writes a study's uploads, observations and withdrawals. */
@Component
class ObservationExport {
    private final JsonMapper json;
    private final StoredRuns runs;

    ObservationExport(JsonMapper json, StoredRuns runs) {
        this.runs = runs;
        this.json = json;
    }

    void write(ArchiveWriter archive, Study study, long lastNumber) {
        archive.lines(
                ArchiveFormat.UPLOADS,
                "SELECT * FROM upload WHERE study_id = ? ORDER BY id",
                (row, index) -> new ArchiveFormat.Upload(
                        row.getLong("id"),
                        row.getString("idempotency_key"),
                        row.getString("body_hash"),
                        List.of(json.readValue(row.getString("warnings"), ArchiveFormat.Warning[].class)),
                        time(row, "created_at")));
        archive.begin(ArchiveFormat.OBSERVATIONS);
        runs.forEach(study, lastNumber, entry -> archive.line(observation(study.space(), entry)));
        archive.lines(
                ArchiveFormat.WITHDRAWALS,
                "SELECT * FROM withdrawal WHERE study_id = ? ORDER BY id",
                (row, index) -> new ArchiveFormat.Withdrawal(
                        row.getObject("upload_id", Long.class),
                        NumberSet.parse(row.getString("numbers")).ranges(),
                        row.getString("reason"),
                        time(row, "created_at"),
                        time(row, "restored_at")));
    }

    private static ArchiveFormat.Observation observation(Space space, StoredRuns.Entry entry) {
        Run run = entry.run();
        return new ArchiveFormat.Observation(
                entry.number(),
                entry.uploadId(),
                entry.receivedAt(),
                run.namedInputs(space),
                run.namedOutputs(space),
                run.failed() ? true : null,
                run.seed(),
                run.replication(),
                run.count(),
                run.namedVariances(space));
    }
}
