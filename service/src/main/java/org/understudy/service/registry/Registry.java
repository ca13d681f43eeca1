package org.understudy.service.registry;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.Report;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.study.Study;

/** Writes and reads model versions in the database. */
@Service
public class Registry {
    /** Announces a new version, with the study's id as key. */
    static final String TOPIC = "model";

    private final StoredVersions versions;
    private final JdbcClient jdbc;
    private final ChangeFeed changes;

    Registry(StoredVersions versions, JdbcClient jdbc, ChangeFeed changes) {
        this.versions = versions;
        this.jdbc = jdbc;
        this.changes = changes;
    }

    /**
     * Stores the study's next version and returns its number. Callers publish one at a time in each study; unique keys
     * refuse a number used twice and a second version of one training.
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public int publish(long studyId, Origin origin, Report report, byte[] file) {
        int number = newest(studyId).map(StoredVersion::number).orElse(0) + 1;
        StoredVersion version = versions.save(new StoredVersion(studyId, number, origin, report));
        jdbc.sql("INSERT INTO model_file (version_id, content) VALUES (?, ?)")
                .params(version.id(), file)
                .update();
        changes.publish(TOPIC, Long.toString(studyId));
        return number;
    }

    /** The stored form of the version that a number, an alias, `latest` or `default` names. An unknown one is a 404. */
    public ModelFile file(Study study, String reference) {
        int number = ModelReferences.isLatest(reference)
                ? newest(study.id()).map(StoredVersion::number).orElse(0)
                : ModelReferences.number(study, reference);
        return jdbc.sql("SELECT content FROM model_file JOIN model_version v ON v.id = version_id WHERE study_id = ? AND number = ?")
                .params(study.id(), number)
                .query((row, index) -> new ModelFile(number, row.getBytes(1)))
                .optional()
                .orElseThrow(() -> ModelReferences.unknown(study, reference));
    }

    /** Oldest first. */
    public List<Integer> versionNumbers(long studyId) {
        return jdbc.sql("SELECT number FROM model_version WHERE study_id = ? ORDER BY number")
                .param(studyId)
                .query((row, index) -> row.getInt(1))
                .list();
    }

    /** The recipe of the version being served, or the default one. */
    public Recipe servedRecipe(long studyId) {
        return served(studyId).map(StoredVersion::recipe).orElse(Recipe.DEFAULT);
    }

    /** The version that answers a query that names none. */
    Optional<StoredVersion> served(long studyId) {
        return newest(studyId);
    }

    Optional<StoredVersion> newest(long studyId) {
        return versions.findFirstByStudyIdOrderByNumberDesc(studyId);
    }

    Optional<StoredVersion> numbered(long studyId, int number) {
        return versions.findByStudyIdAndNumber(studyId, number);
    }

    List<StoredVersion> before(long studyId, int number, int limit) {
        return versions.findByStudyIdAndNumberLessThanOrderByNumberDesc(studyId, number, Limit.of(limit));
    }

    /** Empty if the version has been deleted since it was read. */
    Optional<LoadedModel> load(StoredVersion version) {
        return jdbc.sql("SELECT content FROM model_file WHERE version_id = ?")
                .param(version.id())
                .query((row, index) -> row.getBytes(1))
                .optional()
                .map(file -> new LoadedModel(version.number(), version.lastObservation(), ModelFormat.read(file)));
    }
}
