package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingState;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Studies;

class TrainingFaultTest extends ModelTest {
    @Autowired
    private ScriptedTrainer trainer;

    @Autowired
    private TrainingPool pool;

    @Autowired
    private JobTransitions transitions;

    @Autowired
    private Studies studies;

    @Autowired
    private Jobs jobs;

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private TransactionTemplate transaction;

    @BeforeEach
    void createStudy() {
        create(definition());
    }

    @AfterEach
    void restartPool() {
        if (!pool.isRunning()) {
            pool.start();
        }
    }

    @Test
    void aFailureLeavesTheLastVersionServing() {
        observeCurve();
        train();

        trainer.breakNext(study, () -> {
            throw new OutOfMemoryError("Java heap space");
        });
        assertFails(start(null), "ran out of memory");
        trainer.breakNext(study, () -> {
            throw new ArithmeticException("singular");
        });
        assertFails(start(null), "singular");

        assertThat(predict(1).getModelVersion()).isEqualTo(1);
        assertThat(train().getModelVersion()).isEqualTo(2);
    }

    @Test
    void failedRunsAloneGiveAReason() {
        observe(new Observation().inputs(Map.of("x", 1)).failed(true));

        assertFails(start(null), "output");
        assertThat(allTrainings().get(0).getError()).doesNotContain("Exception");
    }

    @Test
    void triesAgainAfterTroubleWithTheDatabase() {
        observeCurve();
        trainer.breakNext(study, () -> {
            throw new DataAccessResourceFailureException("connection lost");
        });

        assertThat(attemptsOf(train())).isEqualTo(2);
    }

    @Test
    void aShutdownPublishesNothingAndTheNextStartRunsItAgain() {
        observeCurve();
        var hold = trainer.holdNext(study);
        Training training = start(null);
        hold.awaitReached();

        pool.stop();
        hold.awaitStopped();
        assertThat(allModels()).isEmpty();
        pool.start();

        assertThat(ended(training).getModelVersion()).isEqualTo(1);
        assertThat(attemptsOf(training)).isEqualTo(1);
    }

    @Test
    void takesOverFromADeadReplicaWhichCanNoLongerPublish() {
        observeCurve();
        pool.stop();
        Training training = start(null);
        Attempt dead = beginOnADeadReplica(training);
        TrainingResult late =
                trainer.train(studies.find(dead.studyId()).orElseThrow(), dead, new JobMonitor(dead, jobs, () -> true));
        var hold = trainer.holdNext(study);

        pool.start();
        hold.awaitReached();
        transitions.succeed(dead, late);
        assertThat(allModels()).isEmpty();
        hold.release();

        assertThat(ended(training).getState()).isEqualTo(TrainingState.SUCCEEDED);
        transitions.succeed(dead, late);
        assertThat(allModels()).hasSize(1);
    }

    @Test
    void givesUpOnATrainingThatKeepsKillingItsReplica() {
        observeCurve();
        pool.stop();
        Training training = start(null);
        for (int i = 0; i < 3; i++) {
            beginOnADeadReplica(training);
        }

        pool.start();

        assertFails(training, "interrupted 3 times");
    }

    @Test
    void retrainsRarelyAfterRepeatedFailuresUntilARequestedTrainingSucceeds() {
        observeCurve();
        for (int i = 0; i < 3; i++) {
            trainer.breakNext(study, () -> {
                throw new ArithmeticException("singular");
            });
            assertFails(start(null), "singular");
        }
        // Not scheduled, so that only this test looks at it.
        long automatic = jdbc.sql("""
                        INSERT INTO training (study_id, automatic, settings, time_limit_seconds)
                        SELECT study_id, true, settings, 60 FROM training WHERE id = ? RETURNING id""")
                .param(allTrainings().get(0).getId())
                .query(Long.class)
                .single();
        long studyId = jobs.studyOf(automatic).orElseThrow();

        assertThat(jobs.attemptsFailedInARow(studyId)).isEqualTo(3);
        jdbc.sql("UPDATE training SET started_at = ended_at WHERE study_id = ?")
                .param(studyId)
                .update();
        assertThat(transitions.claim(automatic, job -> false)).isInstanceOf(JobAction.Later.class);

        train();
        eventually().until(() -> transitions.claim(automatic, job -> false) instanceof JobAction.NoThread);
        trainings.cancelTraining(study, automatic);
    }

    @Test
    void unusableDataCausesNoBackoffWhateverItsMessage() {
        observeCurve();
        trainer.breakNext(study, () -> {
            throw ApiException.conflict("The training data is unusable.");
        });
        Training training = start(null);
        assertFails(training, "unusable");

        assertThat(jobs.attemptsFailedInARow(jobs.studyOf(training.getId()).orElseThrow()))
                .isZero();
    }

    @Test
    void theMigrationClassifiesEarlierFailures() throws IOException {
        String migration =
                new ClassPathResource("db/migration/V11__failure_kind.sql").getContentAsString(StandardCharsets.UTF_8);

        transaction.executeWithoutResult(status -> {
            // Hides the real table from this transaction.
            jdbc.sql("CREATE TEMP TABLE training (id serial, state text, error text) ON COMMIT DROP")
                    .update();
            jdbc.sql("""
                            INSERT INTO training (state, error) VALUES
                                ('FAILED', 'The training ran out of memory. Give the service more'),
                                ('FAILED', 'The training was interrupted 3 times'),
                                ('FAILED', 'The training failed unexpectedly: singular'),
                                ('FAILED', 'No run has an output'),
                                ('SUCCEEDED', NULL)""").update();
            jdbc.sql(migration).update();

            assertThat(jdbc.sql("SELECT failure_kind FROM training ORDER BY id")
                            .query(String.class)
                            .list())
                    .containsExactly("OUT_OF_MEMORY", "INTERRUPTED", "UNEXPECTED", "DATA", null);
        });
    }

    @Test
    void theBackoffDoublesUpToADay() {
        assertThat(LongStream.of(2, 3, 4, 6, 100)
                        .map(failed -> RetryBackoff.pause(failed, 3).toMinutes()))
                .containsExactly(0L, 10L, 20L, 80L, 1440L);
    }

    @Test
    void refusesWhatWouldNotFitInTheHeap() {
        HeapGuard.require(0);
        assertThatThrownBy(() -> HeapGuard.require(Runtime.getRuntime().maxMemory()))
                .isInstanceOf(HeapGuard.Exhausted.class);
    }

    /** Leaves in the database what kill -9 does. */
    private Attempt beginOnADeadReplica(Training training) {
        jdbc.sql("""
                        UPDATE scheduled_tasks SET picked = true, picked_by = 'dead', last_heartbeat = now() - interval '20 s'
                        WHERE task_instance = ?""").param(training.getId().toString()).update();
        return ((JobAction.Run) transitions.claim(training.getId(), job -> true)).attempt();
    }

    private int attemptsOf(Training training) {
        return jdbc.sql("SELECT attempts FROM training WHERE id = ?")
                .param(training.getId())
                .query(Integer.class)
                .single();
    }

    private void assertFails(Training training, String reason) {
        Training failed = ended(training);
        assertThat(failed.getState()).isEqualTo(TrainingState.FAILED);
        assertThat(failed.getError()).contains(reason);
        assertThat(failed.getModelVersion()).isNull();
    }
}
