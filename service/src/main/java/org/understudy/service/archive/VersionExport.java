package org.understudy.service.archive;

import static org.understudy.service.archive.ArchiveWriter.time;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.api.model.Provenance;
import org.understudy.service.registry.StoredScores;
import org.understudy.service.registry.TrainingSpec;
import tools.jackson.databind.json.JsonMapper;

/** Writes a study's versions, their model files and its aliases. */
@Component
class VersionExport {
    private final JsonMapper json;
    private final JdbcClient jdbc;

    VersionExport(JsonMapper json, JdbcClient jdbc) {
        this.json = json;
        this.jdbc = jdbc;
    }

    void write(ArchiveWriter archive, long studyId) {
        archive.lines(
                ArchiveFormat.VERSIONS,
                "SELECT * FROM model_version WHERE study_id = ? ORDER BY number",
                (row, index) -> version(row));
        jdbc.sql(
                        "SELECT number, content FROM model_version JOIN model_file ON version_id = id WHERE study_id = ? ORDER BY number")
                .param(studyId)
                .withFetchSize(1)
                .query((RowCallbackHandler) row -> archive.file(ArchiveFormat.model(row.getInt(1)), row.getBytes(2)));
        archive.lines(
                ArchiveFormat.ALIASES,
                "SELECT * FROM model_alias WHERE study_id = ? ORDER BY name",
                (row, index) -> new ArchiveFormat.Alias(
                        row.getString("name"),
                        row.getInt("version"),
                        List.of((Integer[]) row.getArray("earlier").getArray()),
                        row.getString("moved_by"),
                        time(row, "moved_at")));
        archive.lines(
                ArchiveFormat.ALIAS_MOVES,
                "SELECT * FROM alias_move WHERE study_id = ? ORDER BY id",
                (row, index) -> new ArchiveFormat.AliasMove(
                        row.getString("alias"),
                        row.getObject("from_version", Integer.class),
                        row.getObject("to_version", Integer.class),
                        row.getBoolean("rollback"),
                        row.getString("moved_by"),
                        time(row, "moved_at")));
    }

    private ArchiveFormat.Version version(ResultSet row) throws SQLException {
        Provenance provenance = TrainingSpec.fromJson(row.getString("settings"))
                .toProvenance()
                .training(row.getLong("training_id"))
                .automatic(row.getBoolean("automatic"))
                .requestedBy(row.getString("requested_by"))
                .lastObservation(row.getLong("last_observation"))
                .withdrawn(List.of(json.readValue(row.getString("withdrawn"), NumberRange[].class)))
                .runs(row.getLong("runs"))
                .points(row.getInt("points"))
                .warmStartVersion(row.getObject("warm_start_version", Integer.class))
                .stoppedEarly(row.getBoolean("stopped_early"))
                .seconds(row.getDouble("seconds"))
                .serviceVersion(row.getString("service_version"));
        StoredScores quality = StoredScores.fromJson(row.getString("quality"));
        return new ArchiveFormat.Version(
                row.getInt("number"),
                time(row, "created_at"),
                provenance,
                row.getLong("revision"),
                quality.outputs(),
                quality.recognized(),
                row.getString("held_back"));
    }
}
