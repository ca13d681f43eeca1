package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.understudy.client.api.TrainingsApi.StartTrainingOptions;
import org.understudy.client.model.BackpropagationOptions;
import org.understudy.client.model.HiddenActivation;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.OutputLayerScheme;
import org.understudy.client.model.Provenance;
import org.understudy.client.model.ScatterSearchOptions;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;
import org.understudy.client.model.TrainingTargets;

class TrainingMethodsTest extends ModelTest {
    private static TrainingRequest search(ScatterSearchOptions options) {
        return new TrainingRequest().method(TrainingMethod.SCATTER_SEARCH).scatterSearch(options);
    }

    private static TrainingRequest descent(BackpropagationOptions options) {
        return new TrainingRequest().method(TrainingMethod.BACKPROPAGATION).backpropagation(options);
    }

    @Test
    void eachFamilyLearnsWhenAskedForByName() {
        create(definition());
        observeCurve();

        for (TrainingRequest request : List.of(
                new TrainingRequest().method(TrainingMethod.KRIGING),
                new TrainingRequest().method(TrainingMethod.POLYNOMIAL),
                search(new ScatterSearchOptions().evaluations(2000)),
                descent(new BackpropagationOptions().trainOn(TrainingTargets.MEANS)))) {
            Training training = ended(start(request));

            assertThat(training.getState()).as(training.toString()).isEqualTo(TrainingState.SUCCEEDED);
            ModelVersion version = models.getModel(study, "latest");
            assertThat(version.getProvenance().getMethod()).isEqualTo(request.getMethod());
            assertThat(version.getOutputs().get("cost").getMembers())
                    .anyMatch(member ->
                            member.getFamily().equals(request.getMethod().getValue()));
            assertThat(predict(7.5).getPredictions().get(0).getOutputs().get("cost"))
                    .isCloseTo(cost(7.5), within(3.0));
        }
        assertThat(models.getModel(study, "latest").getProvenance().getBackpropagation())
                .extracting(BackpropagationOptions::getHiddenLayers, BackpropagationOptions::getTrainOn)
                .containsExactly(List.of(5, 5), TrainingTargets.MEANS);
    }

    @Test
    void optionsAreCompletedEchoedAndKeptByAutomaticTraining() {
        create(definition().training(new TrainingPolicy().automatic(true)));
        observeCurve();
        ended(allTrainings().get(0));
        ScatterSearchOptions options = new ScatterSearchOptions()
                .hiddenUnits(3)
                .activation(HiddenActivation.TANH)
                .evaluations(500);

        Training training =
                trainings.startTraining(study, search(options), new StartTrainingOptions().idempotencyKey("once"));
        assertThat(trainings
                        .startTraining(study, search(options), new StartTrainingOptions().idempotencyKey("once"))
                        .getId())
                .isEqualTo(training.getId());
        assertRefused(
                422,
                () -> trainings.startTraining(
                        study, search(new ScatterSearchOptions()), new StartTrainingOptions().idempotencyKey("once")),
                "other settings");
        ended(training);
        observeAt(2.5);
        ended(allTrainings().get(0));

        ScatterSearchOptions completed = options.outputLayer(OutputLayerScheme.REGRESSION)
                .referenceSetSize(10)
                .populationSize(100)
                .intensificationLimit(20)
                .weightRange(2.0);
        assertThat(training.getScatterSearch()).isEqualTo(completed);
        assertThat(training.getBackpropagation()).isNull();
        ModelVersion latest = models.getModel(study, "latest");
        Provenance provenance = latest.getProvenance();
        assertThat(provenance.getAutomatic()).isTrue();
        assertThat(provenance.getScatterSearch()).isEqualTo(completed);
        assertThat(latest.getOutputs().get("cost").getMembers().get(0).getDescription())
                .contains("3 tanh");
    }

    @Test
    void refusesBadOptionsAndThoseOfAnotherMethod() {
        create(definition());
        observeCurve();

        assertRefused(
                400,
                () -> start(search(new ScatterSearchOptions().hiddenUnits(1_000_000))),
                "scatterSearch.hiddenUnits is 1000000",
                "1 to 100");
        assertRefused(
                400,
                () -> start(descent(new BackpropagationOptions().hiddenLayers(List.of(5, 0)))),
                "backpropagation.hiddenLayers[1] is 0");
        assertRefused(
                400,
                () -> start(descent(new BackpropagationOptions().hiddenLayers(Arrays.asList(5, null)))),
                "hiddenLayers[1]");
        assertRefused(
                400,
                () -> start(new TrainingRequest().scatterSearch(new ScatterSearchOptions())),
                "scatterSearch",
                "\"auto\"");
        assertThat(allTrainings()).isEmpty();
    }
}
