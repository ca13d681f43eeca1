package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.UntrainableException;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Output;

class PaperMethodsTest {
    private static final ScatterSearchOptions SEARCH = ScatterSearchOptions.DEFAULTS.withEvaluations(200);
    private static final BackpropagationOptions DESCENT = BackpropagationOptions.DEFAULTS.withEpochs(10);
    private static final Dataset DATA = Problems.noisy(15, 3, 2, Problems.WAVE, x -> 0.1);

    private static TrainingSettings settings(ScatterSearchOptions options) {
        return new TrainingSettings(Method.SCATTER_SEARCH, 1).with(options);
    }

    private static TrainingSettings settings(BackpropagationOptions options) {
        return new TrainingSettings(Method.BACKPROPAGATION, 1).with(options);
    }

    private static Metamodel train(Dataset data, TrainingSettings settings) {
        return Trainer.train(data, settings, null, Watch.NONE);
    }

    private static double prediction(TrainingSettings settings) {
        return train(DATA, settings).predict(new double[] {0.3, 0.6})[0];
    }

    @Test
    void everyOptionOfScatterSearchChangesTheModel() {
        ScatterSearchOptions usual =
                SEARCH.withHiddenUnits(2).withReferenceSetSize(2).withEvaluations(3000);

        assertThat(Stream.of(
                                usual,
                                usual.withHiddenUnits(3),
                                usual.withActivation(ScatterSearchOptions.Activation.TANH),
                                usual.withOutputLayer(ScatterSearchOptions.OutputLayer.SEARCH),
                                usual.withEvaluations(150),
                                usual.withReferenceSetSize(4),
                                usual.withPopulationSize(20),
                                usual.withIntensificationLimit(0),
                                usual.withWeightRange(1))
                        .map(options -> prediction(settings(options))))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyOptionOfBackpropagationChangesTheModel() {
        BackpropagationOptions usual = DESCENT.withEpochs(300);

        assertThat(Stream.of(
                                usual,
                                usual.withHiddenLayers(List.of(6, 7, 6)),
                                usual.withLearningRate(0.1),
                                usual.withMomentum(0),
                                usual.withEpochs(100),
                                usual.withErrorTolerance(1),
                                usual.withTrainOn(BackpropagationOptions.Targets.MEANS),
                                usual.withWidening(0.3))
                        .map(options -> prediction(settings(options))))
                .doesNotHaveDuplicates();
    }

    @Test
    void aTimeLimitKeepsTheNetworkOfAllPoints() {
        TrainingSettings settings = settings(SEARCH.withEvaluations(3000));
        double[] done = {0};
        Watch stopsAmongTheFolds = new Watch() {
            @Override
            public boolean shouldStop() {
                return done[0] > 0.5;
            }

            @Override
            public void progress(double share) {
                done[0] = share;
            }
        };

        Metamodel stopped = Trainer.train(DATA, settings, null, stopsAmongTheFolds);

        assertThat(stopped.report().stoppedEarly()).isTrue();
        assertThat(stopped.predict(new double[] {0.3, 0.6})).containsExactly(prediction(settings));
    }

    @Test
    void awkwardDataGivesFiniteAnswersThatSurviveStorage() {
        Dataset.Builder onePlace = Dataset.builder(Problems.cube(2, Output.noisy("y")));
        Stream.of(1.0, 2.0, 4.0).forEach(y -> onePlace.add(new double[] {0.5, 0.5}, new double[] {y}));
        double[] queries = {0.3, 0.6, -1e9, 1e9};
        for (Dataset data : List.of(
                onePlace.build(),
                Problems.exact(1, 2, Problems.WAVE),
                Problems.exact(2, 2, Problems.WAVE),
                Problems.noisy(10, 3, 2, x -> 7, x -> 0),
                Problems.noisy(10, 3, 2, x -> 1e200 * x[0], x -> 1e199),
                Problems.exact(100_000, 2, Problems.WAVE))) {
            for (TrainingSettings settings : List.of(settings(SEARCH), settings(DESCENT))) {
                Metamodel model = train(data, settings);

                assertThat(Arrays.stream(model.predict(queries))).allMatch(Double::isFinite);
                assertThat(ModelFormat.read(ModelFormat.write(model)).predict(queries))
                        .containsExactly(model.predict(queries));
            }
        }
    }

    @Test
    void refusesWhatIsOutOfBoundsWithTheValueAndTheRemedy() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DESCENT.withMomentum(Double.NaN))
                .withMessage("momentum is NaN. Use a number from 0.0 to 0.99.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SEARCH.withReferenceSetSize(7))
                .withMessage("referenceSetSize is 7. Use an even number from 2 to 40.");
        assertThatThrownBy(() -> train(Problems.exact(5, 30, x -> x[0]), settings(SEARCH.withHiddenUnits(100))))
                .isInstanceOf(UntrainableException.class)
                .hasMessageContainingAll("3100", "Lower hiddenUnits");
    }
}
