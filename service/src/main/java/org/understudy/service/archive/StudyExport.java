package org.understudy.service.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.study.StoredDefinition;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Writes a whole study as it was at one instant. */
@Service
class StudyExport {
    private final JdbcClient jdbc;
    private final JsonMapper json;
    private final ObservationExport observations;
    private final VersionExport versions;
    private final SelectionArchive selections;

    private record Head(ArchiveFormat.Manifest manifest, ArchiveFormat.Definition study) {}

    StudyExport(
            JdbcClient jdbc,
            JsonMapper json,
            ObservationExport observations,
            VersionExport versions,
            SelectionArchive selections) {
        this.jdbc = jdbc;
        this.json = json;
        this.observations = observations;
        this.versions = versions;
        this.selections = selections;
    }

    /** Even the definition is read anew, since the one in memory may lack a level that an observation has. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    void write(Study study, OutputStream out) throws IOException {
        Head head = jdbc.sql("""
                        SELECT *, now(), (SELECT count(*) FROM model_version WHERE study_id = s.id) AS versions,
                            (SELECT last_stream FROM seed_counter WHERE study_id = s.id)
                        FROM study s LEFT JOIN observation_counter ON study_id = s.id WHERE s.id = ?""")
                .param(study.id())
                .query((row, index) -> head(row))
                .optional()
                .orElseThrow(() -> Studies.missing(study.name()));
        Study current =
                new StoredDefinition(head.study().definition(), head.study().levelsInUse()).toStudy(study.id());
        try (ArchiveWriter archive = new ArchiveWriter(json, jdbc, study.id(), out)) {
            archive.document(ArchiveFormat.MANIFEST, head.manifest());
            archive.document(ArchiveFormat.STUDY, head.study());
            observations.write(archive, current, head.manifest().observations());
            versions.write(archive, study.id());
            selections.write(archive, current.space());
        }
    }

    private Head head(ResultSet row) throws SQLException {
        StoredDefinition stored =
                StoredDefinition.parse(json, row.getString("definition"), row.getString("levels_in_use"));
        return new Head(
                new ArchiveFormat.Manifest(
                        ArchiveFormat.NAME,
                        ArchiveFormat.VERSION,
                        ArchiveWriter.time(row, "now"),
                        row.getLong("last_number"),
                        row.getInt("versions")),
                new ArchiveFormat.Definition(
                        stored.definition(),
                        stored.levelsInUse(),
                        row.getLong("revision"),
                        row.getObject("last_stream", Integer.class),
                        ArchiveWriter.time(row, "created_at")));
    }
}
