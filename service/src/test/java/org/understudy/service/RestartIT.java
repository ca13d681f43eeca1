package org.understudy.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.api.QueriesApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.TrainingsApi;
import org.understudy.client.api.TrainingsApi.GetTrainingOptions;
import org.understudy.client.http.ApiClient;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.StoredObservation;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;
import org.understudy.service.database.Secrets;

class RestartIT {
    private static final String STUDY = "parabola";

    @Test
    void observationsAndPredictionsSurviveAStopAndAKill(@TempDir Path directory) throws IOException {
        Path dataDir = directory.resolve("study data");
        PredictReply predicted;
        List<StoredObservation> stored;
        try (PackagedService first = new PackagedService(dataDir)) {
            ApiClient client = first.client();
            createAndTrain(client);
            predicted = predict(client);
            stored = observations(client);
            assertThat(stored).hasSize(20);
            assertTokenIsPrivate(first, dataDir.resolve("admin-token"));
        }
        assertThat(dataDir.resolve("postgres/postmaster.pid"))
                .as("the stop ends the database too")
                .doesNotExist();

        try (PackagedService afterStop = new PackagedService(dataDir)) {
            ApiClient client = afterStop.client();
            assertSecondStartIsRefused(dataDir);
            assertThat(observations(client)).isEqualTo(stored);
            assertThat(predict(client)).isEqualTo(predicted);
            observe(client, 20, 30);
            afterStop.kill();
        }

        try (PackagedService afterKill = new PackagedService(dataDir)) {
            ApiClient client = afterKill.client();
            assertThat(observations(client)).hasSize(30).containsAll(stored);
            assertThat(predict(client)).isEqualTo(predicted.unseenObservations(10L));
        }
    }

    private static void assertTokenIsPrivate(PackagedService service, Path file) throws IOException {
        assertThat(service.output()).contains(file.toString()).doesNotContain(Secrets.read(file));
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
    }

    private static void assertSecondStartIsRefused(Path dataDir) throws IOException {
        try (PackagedService second = new PackagedService(dataDir)) {
            assertThat(second.awaitExit()).isNotZero();
            assertThat(second.output())
                    .contains("Another Understudy is running")
                    .doesNotContain("Exception");
        }
    }

    private static void createAndTrain(ApiClient client) {
        new StudiesApi(client)
                .createStudy(new StudyDefinition()
                        .name(STUDY)
                        .addInputsItem(new InputDefinition()
                                .name("x")
                                .type(InputType.REAL)
                                .min(0.0)
                                .max(30.0))
                        .addOutputsItem(new OutputDefinition().name("y"))
                        .training(new TrainingPolicy().automatic(false)));
        observe(client, 0, 20);
        TrainingsApi trainings = new TrainingsApi(client);
        long id = trainings.startTraining(STUDY, new TrainingRequest()).getId();
        assertThat(trainings
                        .getTraining(STUDY, id, new GetTrainingOptions().waitSeconds(120))
                        .getState())
                .isEqualTo(TrainingState.SUCCEEDED);
    }

    private static void observe(ApiClient client, int from, int to) {
        ObservationBatch batch = new ObservationBatch();
        for (int x = from; x < to; x++) {
            batch.addObservationsItem(new Observation().inputs(Map.of("x", x)).outputs(Map.of("y", x * x / 7.0)));
        }
        new ObservationsApi(client).addObservations(STUDY, batch);
    }

    private static List<StoredObservation> observations(ApiClient client) {
        return new ObservationsApi(client)
                .listObservations(STUDY, new ListObservationsOptions().limit(100))
                .getObservations();
    }

    private static PredictReply predict(ApiClient client) {
        return new QueriesApi(client)
                .predict(STUDY, new PredictRequest().points(List.of(Map.of("x", 3.3), Map.of("x", 17.9))));
    }
}
