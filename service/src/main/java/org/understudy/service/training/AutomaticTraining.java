package org.understudy.service.training;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.database.Pipeline;
import org.understudy.service.observation.DataRevised;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.ObservationsAdded;
import org.understudy.service.registry.StudyLock;
import org.understudy.service.registry.TrainingSpec;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Queues a training for new observations: one for each study, however many arrive. */
@Component
@EnableScheduling
class AutomaticTraining {
    private static final Logger log = LoggerFactory.getLogger(AutomaticTraining.class);
    // Infrequent, since the sweep is only a fallback and reads every study.
    private static final int SWEEP_SECONDS = 30;

    private final JdbcClient jdbc;
    private final JdbcTemplate connections;
    private final TransactionTemplate transaction;
    private final Studies studies;
    private final ObservationCounts counts;
    private final StudyLock lock;
    private final TrainingPool pool;
    private final JobSettings settings;

    AutomaticTraining(
            JdbcClient jdbc,
            JdbcTemplate connections,
            TransactionTemplate transaction,
            Studies studies,
            ObservationCounts counts,
            StudyLock lock,
            TrainingPool pool,
            JobSettings settings) {
        this.jdbc = jdbc;
        this.connections = connections;
        this.transaction = transaction;
        this.studies = studies;
        this.counts = counts;
        this.lock = lock;
        this.pool = pool;
        this.settings = settings;
    }

    @EventListener
    void onObservations(ObservationsAdded added) {
        tryToQueue(added.studyId());
    }

    @EventListener
    void onRevision(DataRevised revised) {
        if (counts.stored(revised.studyId()) > 0) {
            tryToQueue(revised.studyId());
        }
    }

    /**
     * Runs in the transaction that changes the data, and must not fail it. Hence the savepoint, and JDBC: a failure in JPA
     * dooms the whole transaction.
     */
    private void tryToQueue(long studyId) {
        if (!trainsAutomatically(studyId)) {
            return;
        }
        try {
            queue(new Pipeline(connections).add("SAVEPOINT queue_training"), studyId);
        } catch (RuntimeException e) {
            jdbc.sql("ROLLBACK TO SAVEPOINT queue_training").update();
            log.error("Could not queue a training for study {}; the next sweep will", studyId, e);
        }
    }

    /** Catches observations and revisions that were stored although their training could not be queued. */
    @Scheduled(initialDelay = SWEEP_SECONDS, fixedDelay = SWEEP_SECONDS, timeUnit = TimeUnit.SECONDS)
    synchronized void sweep() {
        jdbc.sql("""
                        SELECT study_id FROM observation_counter c JOIN study s ON s.id = c.study_id
                        WHERE (last_number > (SELECT coalesce(max(settled_up_to), 0) FROM training WHERE study_id = c.study_id)
                            OR s.revision > (SELECT coalesce(max(settled_revision), 0) FROM training WHERE study_id = c.study_id))
                          -- An imported study has versions but no trainings.
                          AND NOT EXISTS (SELECT FROM model_version v WHERE v.study_id = c.study_id AND v.held_back IS NULL
                                          AND v.last_observation >= c.last_number AND v.revision >= s.revision)
                          AND NOT EXISTS (SELECT FROM training WHERE study_id = c.study_id AND ended_at IS NULL)""").query((row, index) -> row.getLong(1)).list().stream()
                .filter(this::trainsAutomatically)
                .forEach(studyId ->
                        transaction.executeWithoutResult(status -> queue(new Pipeline(connections), studyId)));
    }

    private boolean trainsAutomatically(long studyId) {
        return studies.find(studyId).filter(Study::automaticTraining).isPresent();
    }

    /**
     * A training begins under the same lock and reads its data afterwards. So one that is found waiting here will see this
     * transaction's observations, and one that has just begun no longer counts as waiting.
     */
    private void queue(Pipeline pipeline, long studyId) {
        // Two statements, so that the second sees what was committed while the first waited.
        AtomicBoolean needed = new AtomicBoolean();
        lock.acquire(pipeline, studyId);
        String sql = """
                SELECT FROM study WHERE id = ?
                AND NOT EXISTS (SELECT FROM training WHERE study_id = ? AND automatic AND state = 'QUEUED')""";
        pipeline.query(sql, row -> needed.set(true), studyId, studyId).run();
        if (!needed.get()) {
            return;
        }
        jdbc.sql("""
                        INSERT INTO training (study_id, automatic, settings, time_limit_seconds, charged_to)
                        SELECT :study, true, CAST(:settings AS jsonb), :limit, coalesce(
                            (SELECT u.created_by FROM observation_block b JOIN upload u ON u.id = b.upload_id
                             WHERE b.study_id = :study ORDER BY b.last_number DESC LIMIT 1),
                            (SELECT created_by FROM study WHERE id = :study), 0)
                        RETURNING id""")
                .param("study", studyId)
                .param("settings", TrainingSpec.DEFAULT.toJson())
                .param("limit", settings.timeLimitSeconds())
                .query(Long.class)
                .optional()
                .ifPresent(pool::submit);
    }
}
