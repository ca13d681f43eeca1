package org.understudy.service.registry;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.model.Metamodel;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.study.Study;

/** Writes and reads model versions in the database. */
@Service
public class Registry {
    /** Announces a new version or a moved alias, with the study's id as key. */
    static final String TOPIC = "model";

    private final Clock clock;
    private final StoredVersions versions;
    private final JdbcClient jdbc;
    private final ChangeFeed changes;

    Registry(StoredVersions versions, JdbcClient jdbc, ChangeFeed changes, Clock clock) {
        this.clock = clock;
        this.versions = versions;
        this.jdbc = jdbc;
        this.changes = changes;
    }

    /**
     * Stores the study's next version and returns its number. The caller holds the {@link StudyLock}. The
     * newest version is never pruned, so no number is used twice.
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public int publish(long studyId, VersionOrigin origin, Metamodel model, byte[] file, @Nullable String heldBack) {
        int number = newest(studyId).map(StoredVersion::number).orElse(0) + 1;
        StoredVersion version =
                versions.save(new StoredVersion(studyId, number, origin, model, heldBack, clock.instant()));
        jdbc.sql("INSERT INTO model_file (version_id, content) VALUES (?, ?)")
                .params(version.id(), file)
                .update();
        changes.publish(TOPIC, Long.toString(studyId));
        return number;
    }

    /** The stored form of the version that a number or an alias names. An unknown one is a 404. */
    public ModelFile file(Study study, String reference) {
        int number = names(study.id()).resolve(reference);
        return jdbc.sql(
                        "SELECT content FROM model_file JOIN model_version v ON v.id = version_id WHERE study_id = ? AND number = ?")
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

    /** The spec of the version being served, or the default one. */
    public TrainingSpec servedSpec(long studyId) {
        return numbered(studyId, names(studyId).served())
                .map(StoredVersion::spec)
                .orElse(TrainingSpec.DEFAULT);
    }

    /** The newest version, served or not, if it was trained on this very data with this spec. */
    public Optional<Integer> alreadyTrained(long studyId, DataVersion data, TrainingSpec spec) {
        return newest(studyId)
                .filter(version -> version.dataVersion().changesUntil(data) == 0
                        && version.spec().equals(spec))
                .map(StoredVersion::number);
    }

    /** One statement, so that the names agree with each other. */
    VersionNames names(long studyId) {
        return jdbc.sql("""
                        SELECT newest, accepted, name, version
                        FROM (SELECT max(number) AS newest, max(number) FILTER (WHERE held_back IS NULL) AS accepted
                              FROM model_version WHERE study_id = :study) numbers
                        LEFT JOIN model_alias ON study_id = :study""").param("study", studyId).query(Registry::readNames);
    }

    private static VersionNames readNames(ResultSet rows) throws SQLException {
        rows.next();
        int newest = rows.getInt("newest");
        int accepted = rows.getInt("accepted");
        Map<String, Integer> aliases = new HashMap<>();
        do {
            String name = rows.getString("name");
            if (name != null) {
                aliases.put(name, rows.getInt("version"));
            }
        } while (rows.next());
        return new VersionNames(newest, accepted, Map.copyOf(aliases));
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
                .map(file -> new LoadedModel(version.number(), version.dataVersion(), file));
    }
}
