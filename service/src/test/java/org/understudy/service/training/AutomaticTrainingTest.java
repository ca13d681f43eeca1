package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.model.Provenance;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;
import org.understudy.service.registry.TrainingSpec;
import org.understudy.service.study.Studies;

class AutomaticTrainingTest extends ModelTest {
    @Autowired
    private ScriptedTrainer trainer;

    @Autowired
    private AutomaticTraining automatic;

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Studies studies;

    @BeforeEach
    void createStudy() {
        create(definition().training(new TrainingPolicy().automatic(true)));
    }

    @Test
    void aBurstDuringATrainingMakesOneMoreAfterARest() {
        var hold = trainer.holdNext(study);
        observeCurve();
        hold.awaitReached();
        for (int i = 0; i < 10; i++) {
            observeAt(i + 0.5);
        }
        assertThat(allTrainings())
                .extracting(Training::getState)
                .containsExactly(TrainingState.QUEUED, TrainingState.RUNNING);

        hold.release();
        Training second = ended(allTrainings().get(0));

        Training first = allTrainings().get(1);
        Duration worked = Duration.between(first.getStartedAt(), first.getEndedAt());
        assertThat(second.getStartedAt()).isAfterOrEqualTo(first.getEndedAt().plus(worked.minusMillis(1)));
        assertThat(allModels())
                .extracting(version -> version.getProvenance().getLastObservation())
                .containsExactly(32L, 22L);
    }

    @Test
    void readsEveryRunHoweverShortItsTime() {
        observeAt(IntStream.range(0, 10_050).mapToDouble(i -> i % 5).toArray());
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        Attempt attempt = new Attempt(0, id, 1, TrainingSpec.DEFAULT, true, null, 1);

        TrainingResult result = trainer.train(studies.find(id).orElseThrow(), attempt, () -> true);

        assertThat(result.dataVersion().lastObservation()).isEqualTo(10_050);
    }

    @Test
    void continuesFromTheServedVersionWithItsSettings() {
        // Enough points for the engine to think a warm start worthwhile.
        observeAt(IntStream.rangeClosed(0, 50).mapToDouble(i -> i / 5.0).toArray());
        ended(allTrainings().get(0));
        Training requested =
                ended(start(new TrainingRequest().method(TrainingMethod.NETWORK).seed(42L)));
        assertThat(models.getModel(study, "latest").getProvenance().getWarmStartVersion())
                .isNull();

        observeAt(2.5);
        ended(allTrainings().get(0));

        Provenance provenance = models.getModel(study, "latest").getProvenance();
        assertThat(provenance.getAutomatic()).isTrue();
        assertThat(provenance.getMethod()).isEqualTo(TrainingMethod.NETWORK);
        assertThat(provenance.getSeed()).isEqualTo(42);
        assertThat(provenance.getWarmStartVersion()).isEqualTo(requested.getModelVersion());
    }

    @Test
    void doesNotReplaceAVersionThatHasSeenEverything() {
        var hold = trainer.holdNext(study);
        observeCurve();
        hold.awaitReached();
        Training requested = start(new TrainingRequest());
        observeAt(2.5);

        hold.release();

        assertThat(ended(allTrainings().get(0)).getModelVersion())
                .isEqualTo(ended(requested).getModelVersion());
        assertThat(allModels()).hasSize(2);
    }

    @Test
    void learnsDuringASteadyFlowAndMissesNothingOfIt() throws Exception {
        observeCurve();
        Callable<Void> writer = () -> {
            while (allModels().size() < 3) {
                observeAt(2.5);
            }
            return null;
        };
        ExecutorService writers = Executors.newFixedThreadPool(3);
        try {
            for (Future<Void> done : writers.invokeAll(List.of(writer, writer, writer), 2, TimeUnit.MINUTES)) {
                done.get();
            }
        } finally {
            writers.shutdownNow();
        }

        ended(allTrainings().get(0));
        assertThat(predict(1).getUnseenObservations()).isZero();
    }

    @Test
    void storesObservationsWhoseTrainingCannotBeQueuedAndTrainsThemLater() {
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        jdbc.sql("ALTER TABLE training ADD CONSTRAINT broken CHECK (study_id <> " + id + ")")
                .update();
        try {
            observeCurve();
            assertThat(allTrainings()).isEmpty();
        } finally {
            jdbc.sql("ALTER TABLE training DROP CONSTRAINT broken").update();
        }

        automatic.sweep();

        ended(allTrainings().get(0));
        assertThat(models.getModel(study, "1").getProvenance().getRuns()).isEqualTo(22);
    }

    @Test
    void aCancelledTrainingStaysCancelled() {
        var hold = trainer.holdNext(study);
        observeCurve();
        hold.awaitReached();
        trainings.cancelTraining(study, allTrainings().get(0).getId());

        automatic.sweep();

        assertThat(allTrainings()).extracting(Training::getState).containsExactly(TrainingState.CANCELLED);
    }
}
