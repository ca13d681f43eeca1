package org.understudy.service.training;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.api.model.TrainingState;

interface Jobs extends Repository<Job, Long> {
    Job save(Job job);

    Optional<Job> findByIdAndStudyId(long id, long studyId);

    Optional<Job> findByStudyIdAndRequestedByAndIdempotencyKey(long studyId, String requestedBy, String key);

    List<Job> findByStudyIdAndIdLessThanOrderByIdDesc(long studyId, long id, Limit limit);

    @Query("select j.studyId from Job j where j.id = :id")
    Optional<Long> studyOf(long id);

    @Query("select count(j) from Job j where j.endedAt is null and j.state = :state and j.automatic = :automatic")
    long countOpen(TrainingState state, boolean automatic);

    @Query("""
            select count(j) from Job j
            where j.endedAt is null and j.state = QUEUED and j.automatic = false and j.chargedTo = :userId""")
    long countWaitingRequests(long userId);

    /** Keeps the study's most recently ended trainings, so many automatic ones and so many requested ones. */
    @Modifying
    @Query(nativeQuery = true, value = """
            DELETE FROM training WHERE id IN (
                SELECT id FROM (SELECT id, row_number() OVER (PARTITION BY automatic ORDER BY ended_at DESC) AS age
                                FROM training WHERE study_id = :studyId AND ended_at IS NOT NULL) ended
                WHERE age > :keep)""")
    void prune(long studyId, int keep);

    /** Whether the study has a running training, or a requested one that has waited longer. */
    @Query("""
            select count(j) > 0 from Job j
            where j.studyId = :studyId and j.endedAt is null
              and (j.state = RUNNING or (j.automatic = false and j.id < :id))""")
    boolean anyAheadOf(long studyId, long id);

    @Query("""
            select j from Job j
            where j.studyId = :studyId and j.startedAt is not null and j.endedAt is not null
            order by j.endedAt desc limit 1""")
    Optional<Job> lastRun(long studyId);

    /** The attempts of the trainings that have failed since the study's last success, unless the data was at fault. */
    @Query(nativeQuery = true, value = """
            SELECT coalesce(sum(attempts), 0) FROM training
            WHERE study_id = :studyId AND state = 'FAILED' AND failure_kind <> 'DATA'
              AND ended_at > (SELECT coalesce(max(ended_at), '-infinity') FROM training
                              WHERE study_id = :studyId AND state = 'SUCCEEDED')""")
    long attemptsFailedInARow(long studyId);

    /** Returns 0 if the training has been cancelled, deleted or taken over. */
    @Transactional
    @Modifying
    @Query("update Job j set j.progress = :progress where j.id = :id and j.state = RUNNING and j.attempts = :attempt")
    int saveProgress(long id, int attempt, double progress);
}
