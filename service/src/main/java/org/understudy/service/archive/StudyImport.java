package org.understudy.service.archive;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.space.Space;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.StoredDefinition;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyCatalog;
import tools.jackson.databind.json.JsonMapper;

/** Creates a study from an unpacked archive, whole or not at all. */
@Service
class StudyImport {
    private final JdbcTemplate jdbc;
    private final JsonMapper json;
    private final ArchiveJson archiveJson;
    private final StudyCatalog catalog;
    private final VersionImport versions;
    private final SelectionArchive selections;
    private final AuditTrail audit;

    StudyImport(
            JdbcTemplate jdbc,
            JsonMapper json,
            ArchiveJson archiveJson,
            StudyCatalog catalog,
            VersionImport versions,
            SelectionArchive selections,
            AuditTrail audit) {
        this.jdbc = jdbc;
        this.json = json;
        this.archiveJson = archiveJson;
        this.catalog = catalog;
        this.versions = versions;
        this.selections = selections;
        this.audit = audit;
    }

    /** Returns the new study's name. */
    @Transactional
    String read(UnpackedArchive archive, @Nullable String name) {
        ArchiveFormat.Manifest manifest = archiveJson.manifest(archive);
        ArchiveFormat.Definition archived =
                archiveJson.one(archive, ArchiveFormat.STUDY, ArchiveFormat.Definition.class);
        try {
            Study study = create(archived, name);
            long observations = new ObservationImport(jdbc, json, archiveJson, study).read(archive);
            checkCount(observations, manifest.observations(), "observations");
            checkCount(
                    versions.read(archive, study, observations, archived.revision()), manifest.versions(), "versions");
            selections.read(archive, study, observations);
            audit.record(
                    study.id(),
                    "study.imported",
                    observations + " observations and " + manifest.versions() + " versions, exported at "
                            + manifest.exportedAt());
            return study.name();
        } catch (DuplicateKeyException e) {
            throw UnpackedArchive.damaged("an upload, an upload's key, an alias or a selection's run occurs twice");
        } catch (DataIntegrityViolationException e) {
            throw UnpackedArchive.damaged(
                    "it has a value that cannot be stored, such as a text with the character \\u0000");
        }
    }

    private Study create(ArchiveFormat.Definition archived, @Nullable String name) {
        if (name != null) {
            archived.definition().setName(name);
        }
        StoredDefinition stored = new StoredDefinition(archived.definition(), archived.levelsInUse());
        checkLevels(stored.toStudy(0).space(), archived.levelsInUse());
        Study study = catalog.create(stored);
        jdbc.update(
                "UPDATE study SET revision = ?, created_at = ? WHERE id = ?",
                archived.revision(),
                ArchiveJson.time(archived.createdAt()),
                study.id());
        if (archived.lastReplicationNumber() != null) {
            jdbc.update(
                    "INSERT INTO seed_counter (study_id, last_stream) VALUES (?, ?)",
                    study.id(),
                    archived.lastReplicationNumber());
        }
        return study;
    }

    private static void checkLevels(Space space, Map<String, List<String>> inUse) {
        inUse.forEach((name, levels) -> {
            int input = space.inputIndex(name);
            Set<String> distinct = new HashSet<>(levels);
            if (input < 0
                    || distinct.size() < levels.size()
                    || !space.inputs().get(input).levels().containsAll(distinct)) {
                throw UnpackedArchive.damaged(ArchiveFormat.STUDY + ": levelsInUse for " + Quoted.of(name)
                        + " is not a choice among the levels of an input");
            }
        });
    }

    private static void checkCount(long found, long listed, String things) {
        if (found != listed) {
            throw UnpackedArchive.damaged("it holds " + found + " " + things + ", but its manifest says " + listed);
        }
    }
}
