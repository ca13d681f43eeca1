package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.springframework.beans.factory.annotation.Autowired;
import org.understudy.client.api.ModelsApi;
import org.understudy.client.api.ModelsApi.ListModelsOptions;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.QueriesApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.TrainingsApi;
import org.understudy.client.api.TrainingsApi.GetTrainingOptions;
import org.understudy.client.api.TrainingsApi.ListTrainingsOptions;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.json.JsonMapper;

/** The base of tests that need a model: each gets a study of cost = 10 + (x - 3)², for x from 0 to 10. */
public abstract class ModelTest extends ServiceTest {
    protected final String study = freshName();
    protected TrainingsApi trainings;
    protected ModelsApi models;
    protected QueriesApi queries;

    @Autowired
    private ScriptedTrainer scripts;

    @BeforeEach
    void connect() {
        trainings = new TrainingsApi(apiClient());
        models = new ModelsApi(apiClient());
        queries = new QueriesApi(apiClient());
    }

    @AfterEach
    void deleteStudy() {
        send("DELETE", "/studies/" + study, null, null);
    }

    protected static double cost(double x) {
        return 10 + (x - 3) * (x - 3);
    }

    protected static List<Map<String, Object>> at(double... xs) {
        return Arrays.stream(xs).mapToObj(x -> Map.<String, Object>of("x", x)).toList();
    }

    protected StudyDefinition definition() {
        return new StudyDefinition()
                .name(study)
                .addInputsItem(new InputDefinition()
                        .name("x")
                        .type(InputType.REAL)
                        .min(0.0)
                        .max(10.0))
                .addOutputsItem(new OutputDefinition().name("cost"))
                .objective(new ObjectiveDefinition().output("cost").goal(Goal.MINIMIZE))
                .training(new TrainingPolicy().automatic(false));
    }

    protected void create(StudyDefinition definition) {
        new StudiesApi(apiClient()).createStudy(definition);
    }

    protected void observe(Observation... observations) {
        new ObservationsApi(apiClient())
                .addObservations(study, new ObservationBatch().observations(List.of(observations)));
    }

    protected void observeAt(double... xs) {
        observe(Arrays.stream(xs).mapToObj(x -> run(x, cost(x))).toArray(Observation[]::new));
    }

    /** Stores 22 runs: two at each whole x, 0.1 to either side of the truth. */
    protected void observeCurve() {
        observe(IntStream.rangeClosed(0, 10)
                .boxed()
                .flatMap(x -> Stream.of(run(x, cost(x) - 0.1), run(x, cost(x) + 0.1)))
                .toArray(Observation[]::new));
    }

    protected Training start(TrainingRequest request) {
        return trainings.startTraining(study, request);
    }

    /** A training that cannot end unless it is cancelled or its study deleted. */
    protected Training startEndless() {
        allTrainings().forEach(this::ended); // Or one of those would be held in its place.
        scripts.holdNext(study);
        return start(new TrainingRequest());
    }

    protected Training ended(Training training) {
        return trainings.getTraining(study, training.getId(), new GetTrainingOptions().waitSeconds(120));
    }

    protected Training train() {
        Training training = ended(start(new TrainingRequest()));
        assertThat(training.getState()).as(training.toString()).isEqualTo(TrainingState.SUCCEEDED);
        return training;
    }

    protected void createTrained(StudyDefinition definition) {
        create(definition);
        observeCurve();
        train();
    }

    protected List<Training> allTrainings() {
        return trainings
                .listTrainings(study, new ListTrainingsOptions().limit(1000))
                .getTrainings();
    }

    protected List<ModelVersion> allModels() {
        return models.listModels(study, new ListModelsOptions().limit(1000)).getModels();
    }

    protected PredictReply predict(double... xs) {
        return queries.predict(study, new PredictRequest().points(at(xs)));
    }

    protected static ApiException assertRefused(int status, Executable call, String... words) {
        ApiException refusal = assertThrows(ApiException.class, call);
        assertThat(refusal.getCode()).as(refusal.getResponseBody()).isEqualTo(status);
        assertThat(JsonMapper.shared()
                        .readTree(refusal.getResponseBody())
                        .get("detail")
                        .asString())
                .contains(words);
        return refusal;
    }

    protected static ConditionFactory eventually() {
        return await().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofMinutes(2));
    }

    private static Observation run(double x, double cost) {
        return new Observation().inputs(Map.of("x", x)).outputs(Map.of("cost", cost));
    }
}
