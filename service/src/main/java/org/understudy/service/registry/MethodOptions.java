package org.understudy.service.registry;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.training.BackpropagationOptions;
import org.understudy.engine.training.ScatterSearchOptions;
import org.understudy.service.api.model.HiddenActivation;
import org.understudy.service.api.model.OutputLayerScheme;
import org.understudy.service.api.model.TrainingTargets;

/** Translates a method's options between the API, where any may be missing, and the engine, which checks them. */
final class MethodOptions {
    private MethodOptions() {}

    static ScatterSearchOptions toEngine(org.understudy.service.api.model.ScatterSearchOptions given) {
        ScatterSearchOptions usual = ScatterSearchOptions.DEFAULTS;
        try {
            return usual.withHiddenUnits(requireNonNullElse(given.getHiddenUnits(), usual.hiddenUnits()))
                    .withActivation(namesake(given.getActivation(), usual.activation()))
                    .withOutputLayer(namesake(given.getOutputLayer(), usual.outputLayer()))
                    .withEvaluations(requireNonNullElse(given.getEvaluations(), usual.evaluations()))
                    .withReferenceSetSize(requireNonNullElse(given.getReferenceSetSize(), usual.referenceSetSize()))
                    .withPopulationSize(requireNonNullElse(given.getPopulationSize(), usual.populationSize()))
                    .withIntensificationLimit(
                            requireNonNullElse(given.getIntensificationLimit(), usual.intensificationLimit()))
                    .withWeightRange(requireNonNullElse(given.getWeightRange(), usual.weightRange()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("scatterSearch." + e.getMessage(), e);
        }
    }

    static BackpropagationOptions toEngine(org.understudy.service.api.model.BackpropagationOptions given) {
        BackpropagationOptions usual = BackpropagationOptions.DEFAULTS;
        // The generated class gives an empty list for a missing one.
        List<Integer> layers = given.getHiddenLayers();
        try {
            return usual.withHiddenLayers(layers == null || layers.isEmpty() ? usual.hiddenLayers() : layers)
                    .withLearningRate(requireNonNullElse(given.getLearningRate(), usual.learningRate()))
                    .withMomentum(requireNonNullElse(given.getMomentum(), usual.momentum()))
                    .withEpochs(requireNonNullElse(given.getEpochs(), usual.epochs()))
                    .withErrorTolerance(requireNonNullElse(given.getErrorTolerance(), usual.errorTolerance()))
                    .withTrainOn(namesake(given.getTrainOn(), usual.trainOn()))
                    .withWidening(requireNonNullElse(given.getWidening(), usual.widening()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("backpropagation." + e.getMessage(), e);
        }
    }

    static org.understudy.service.api.model.ScatterSearchOptions toApi(ScatterSearchOptions options) {
        return new org.understudy.service.api.model.ScatterSearchOptions()
                .hiddenUnits(options.hiddenUnits())
                .activation(HiddenActivation.valueOf(options.activation().name()))
                .outputLayer(OutputLayerScheme.valueOf(options.outputLayer().name()))
                .evaluations(options.evaluations())
                .referenceSetSize(options.referenceSetSize())
                .populationSize(options.populationSize())
                .intensificationLimit(options.intensificationLimit())
                .weightRange(options.weightRange());
    }

    static org.understudy.service.api.model.BackpropagationOptions toApi(BackpropagationOptions options) {
        return new org.understudy.service.api.model.BackpropagationOptions()
                .hiddenLayers(options.hiddenLayers())
                .learningRate(options.learningRate())
                .momentum(options.momentum())
                .epochs(options.epochs())
                .errorTolerance(options.errorTolerance())
                .trainOn(TrainingTargets.valueOf(options.trainOn().name()))
                .widening(options.widening());
    }

    private static <E extends Enum<E>> E namesake(@Nullable Enum<?> given, E usual) {
        return given == null ? usual : Enum.valueOf(usual.getDeclaringClass(), given.name());
    }
}
