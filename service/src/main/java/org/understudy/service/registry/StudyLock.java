package org.understudy.service.registry;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.database.Pipeline;

/**
 * Serializes the changes to one study's trainings, versions and aliases across replicas, until the transaction ends.
 * An upload takes it just before its commit, so a long one holds up no training.
 */
@Component
public class StudyLock {
    // Advisory lock keys: arbitrary, but the same on every replica and used for nothing else.
    private static final int STUDY_LOCKS = 3001;
    private static final int QUEUE_LOCK = 3002;

    private static final String ACQUIRE =
            "SELECT pg_advisory_xact_lock(?, ?) FROM (SELECT FROM study WHERE id = ? FOR KEY SHARE) pinned";

    private final JdbcClient jdbc;

    StudyLock(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Returns false if the study is gone. Pinning its row first keeps a deletion from deadlocking with the caller. */
    public boolean acquire(long studyId) {
        return !jdbc.sql(ACQUIRE)
                .params(STUDY_LOCKS, Long.hashCode(studyId), studyId)
                .query()
                .listOfRows()
                .isEmpty();
    }

    /** The same as part of a pipeline, whose later statements run even if the study is gone. */
    public void acquire(Pipeline pipeline, long studyId) {
        pipeline.add(ACQUIRE, STUDY_LOCKS, Long.hashCode(studyId), studyId);
    }

    /** Guards the length of the queue that all studies share. Take it after the study's lock. */
    public void acquireQueue() {
        jdbc.sql("SELECT pg_advisory_xact_lock(?, 0)").param(QUEUE_LOCK).query().singleRow();
    }
}
