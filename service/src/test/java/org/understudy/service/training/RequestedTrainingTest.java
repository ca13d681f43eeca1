package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.TrainingsApi.GetTrainingOptions;
import org.understudy.client.api.TrainingsApi.ListTrainingsOptions;
import org.understudy.client.api.TrainingsApi.StartTrainingOptions;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.Prediction;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingPage;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;

class RequestedTrainingTest extends ModelTest {
    @Autowired
    private ScriptedTrainer trainer;

    @Autowired
    private JobSettings settings;

    @BeforeEach
    void createStudy() {
        create(definition());
    }

    @Test
    void aQueryAfterTheWaitSeesTheNewVersion() {
        observeCurve();
        assertThat(allTrainings()).isEmpty();
        assertRefused(409, () -> predict(1), "no model yet", "start a training");

        for (int version = 1; version <= 2; version++) {
            Training training = train();
            assertThat(training.getModelVersion()).isEqualTo(version);
            assertThat(training.getProgress()).isEqualTo(1);
            assertThat(predict(1).getModelVersion()).isEqualTo(version);
        }
    }

    @Test
    void needsNoBody() {
        observeCurve();
        assertThat(send("POST", "/studies/" + study + "/trainings", null, null).statusCode())
                .isEqualTo(202);
        assertThat(ended(start(null)).getState()).isEqualTo(TrainingState.SUCCEEDED);
    }

    @Test
    void theSameDataAndSeedGiveTheSameModel() {
        observeCurve();
        List<List<Prediction>> answers = new ArrayList<>();
        for (long seed : new long[] {7, 8, 7}) {
            Training training = ended(
                    start(new TrainingRequest().method(TrainingMethod.NETWORK).seed(seed)));
            assertThat(predict(1).getModelVersion()).isEqualTo(training.getModelVersion());
            answers.add(predict(0.5, 4.5).getPredictions());
        }
        assertThat(answers.get(2)).isEqualTo(answers.get(0)).isNotEqualTo(answers.get(1));
    }

    @Test
    void refusesWhatCannotBeTrained() {
        assertRefused(409, () -> start(new TrainingRequest()), "no observations", "Add some runs");
        observeCurve();
        assertRefused(400, () -> start(new TrainingRequest().timeLimitSeconds(0.0)), "timeLimitSeconds is 0");
        assertRefused(400, () -> start(new TrainingRequest().timeLimitSeconds(1e9)), "up to 7200");
        assertRefused(
                404,
                () -> trainings.getTraining(study, -1L, new GetTrainingOptions().waitSeconds(0)),
                "no training -1");
        assertRefused(404, () -> trainings.cancelTraining(study, -1L), "no training -1");
        assertThat(allTrainings()).isEmpty();
    }

    @Test
    void aRetryStartsNothingNew() {
        observeCurve();
        Training first = trainings.startTraining(
                study, new TrainingRequest().seed(3L), new StartTrainingOptions().idempotencyKey("key"));

        assertThat(trainings
                        .startTraining(
                                study, new TrainingRequest().seed(3L), new StartTrainingOptions().idempotencyKey("key"))
                        .getId())
                .isEqualTo(first.getId());
        assertRefused(
                422,
                () -> trainings.startTraining(
                        study, new TrainingRequest().seed(4L), new StartTrainingOptions().idempotencyKey("key")),
                "new key");
        assertThat(allTrainings()).hasSize(1);
    }

    @Test
    void theTimeLimitPublishesTheBestSoFar() {
        observeCurve();
        Training training = ended(start(new TrainingRequest().timeLimitSeconds(1e-6)));

        assertThat(training.getState()).isEqualTo(TrainingState.SUCCEEDED);
        assertThat(models.getModel(study, "1").getProvenance().getStoppedEarly())
                .isTrue();
        assertThat(predict(5).getPredictions().get(0).getOutputs().get("cost")).isFinite();
    }

    @Test
    void showsProgressAndPublishesNothingOnceCancelled() {
        observeCurve();
        var hold = trainer.holdNext(study);
        Training running = start(new TrainingRequest());
        hold.awaitReached();
        Training queued = start(new TrainingRequest());
        eventually()
                .until(() -> trainings
                                .getTraining(study, running.getId(), new GetTrainingOptions().waitSeconds(0))
                                .getProgress()
                        >= 0.5);
        assertThat(trainings
                        .getTraining(study, running.getId(), new GetTrainingOptions().waitSeconds(1))
                        .getState())
                .isEqualTo(TrainingState.RUNNING);
        assertThat(trainings
                        .getTraining(study, queued.getId(), new GetTrainingOptions().waitSeconds(0))
                        .getState())
                .isEqualTo(TrainingState.QUEUED);

        for (Training training : List.of(queued, running, running)) {
            assertThat(trainings.cancelTraining(study, training.getId()).getState())
                    .isEqualTo(TrainingState.CANCELLED);
        }
        hold.awaitStopped();

        Training next = train();
        assertThat(allModels()).hasSize(1);
        assertRefused(409, () -> trainings.cancelTraining(study, next.getId()), "already succeeded");
    }

    @Test
    void aFullQueueRefusesRequestsButNoObservation() {
        deleteStudy();
        create(definition().training(new TrainingPolicy().automatic(true)));
        var hold = trainer.holdNext(study);
        observeCurve();
        hold.awaitReached();
        for (int i = 0; i < settings.queueSizePerUser(); i++) {
            start(new TrainingRequest());
        }

        ApiException refusal = assertRefused(429, () -> start(new TrainingRequest()), "queue is full");
        assertThat(refusal.getResponseHeaders().firstValue("Retry-After")).contains("5");
        observeAt(2.5);
        assertThat(allTrainings().get(0).getAutomatic()).isTrue();
        eventually()
                .untilAsserted(() -> assertThat(exchange(request("/actuator/prometheus")
                                        .header("Authorization", "Bearer " + adminToken()))
                                .body())
                        .contains("understudy_training_queue{trigger=\"request\"} 20")
                        .doesNotContain(study));
    }

    @Test
    void deletingTheStudyStopsItsTraining() {
        observeCurve();
        var hold = trainer.holdNext(study);
        Training training = start(new TrainingRequest());
        hold.awaitReached();

        new StudiesApi(apiClient()).deleteStudy(study);

        hold.awaitStopped();
        assertRefused(404, () -> ended(training), study);
    }

    @Test
    void runsOneAtATimeInOrderAndListsNewestFirst() {
        observeCurve();
        List<Training> started = List.of(start(null), start(null), start(null));
        ended(started.get(2));

        TrainingPage first = trainings.listTrainings(study, new ListTrainingsOptions().limit(2));
        TrainingPage last = trainings.listTrainings(
                study, new ListTrainingsOptions().after(first.getNext()).limit(2));
        assertThat(first.getTrainings()).extracting(Training::getModelVersion).containsExactly(3, 2);
        assertThat(last.getTrainings()).extracting(Training::getModelVersion).containsExactly(1);
        assertThat(last.getNext()).isNull();
    }
}
