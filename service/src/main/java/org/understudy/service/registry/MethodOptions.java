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
        ScatterSearchOptions defaults = ScatterSearchOptions.DEFAULTS;
        try {
            return defaults.withHiddenUnits(requireNonNullElse(given.getHiddenUnits(), defaults.hiddenUnits()))
                    .withActivation(sameNamed(given.getActivation(), defaults.activation()))
                    .withOutputLayer(sameNamed(given.getOutputLayer(), defaults.outputLayer()))
                    .withEvaluations(requireNonNullElse(given.getEvaluations(), defaults.evaluations()))
                    .withReferenceSetSize(requireNonNullElse(given.getReferenceSetSize(), defaults.referenceSetSize()))
                    .withPopulationSize(requireNonNullElse(given.getPopulationSize(), defaults.populationSize()))
                    .withIntensificationLimit(
                            requireNonNullElse(given.getIntensificationLimit(), defaults.intensificationLimit()))
                    .withWeightRange(requireNonNullElse(given.getWeightRange(), defaults.weightRange()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("scatterSearch." + e.getMessage(), e);
        }
    }

    static BackpropagationOptions toEngine(org.understudy.service.api.model.BackpropagationOptions given) {
        BackpropagationOptions defaults = BackpropagationOptions.DEFAULTS;
        // The generated class gives an empty list for a missing one.
        List<Integer> layers = given.getHiddenLayers();
        try {
            return defaults.withHiddenLayers(layers == null || layers.isEmpty() ? defaults.hiddenLayers() : layers)
                    .withLearningRate(requireNonNullElse(given.getLearningRate(), defaults.learningRate()))
                    .withMomentum(requireNonNullElse(given.getMomentum(), defaults.momentum()))
                    .withEpochs(requireNonNullElse(given.getEpochs(), defaults.epochs()))
                    .withErrorTolerance(requireNonNullElse(given.getErrorTolerance(), defaults.errorTolerance()))
                    .withTrainOn(sameNamed(given.getTrainOn(), defaults.trainOn()))
                    .withWidening(requireNonNullElse(given.getWidening(), defaults.widening()));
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

    private static <E extends Enum<E>> E sameNamed(@Nullable Enum<?> given, E defaults) {
        return given == null ? defaults : Enum.valueOf(defaults.getDeclaringClass(), given.name());
    }
}
