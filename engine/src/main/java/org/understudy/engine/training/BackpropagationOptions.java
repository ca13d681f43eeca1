package org.understudy.engine.training;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Method#BACKPROPAGATION}, with Kilmer, Smith and Shuman's values as defaults where they give them.
 * Immutable; a {@code with} method throws {@link IllegalArgumentException} for a value outside its limits.
 */
public final class BackpropagationOptions {
    public static final BackpropagationOptions DEFAULTS = new BackpropagationOptions();

    private static final int MOST_LAYERS = 8;
    private static final int MOST_UNITS = 200;

    /** What a training pattern is. */
    public enum Targets {
        /** Each run. */
        REPLICATIONS,
        /** The mean of each point's runs. */
        MEANS
    }

    private List<Integer> hiddenLayers = List.of(5, 5);
    private double learningRate = 0.5;
    private double momentum = 0.9;
    private int epochs = 750;
    private double errorTolerance = 0.02;
    private Targets trainOn = Targets.REPLICATIONS;
    private double widening = 0.1;

    private BackpropagationOptions() {}

    /** The units in each hidden layer: 1 to 8 layers of 1 to 200. */
    public List<Integer> hiddenLayers() {
        return hiddenLayers;
    }

    public BackpropagationOptions withHiddenLayers(List<Integer> value) {
        return with(copy -> copy.hiddenLayers = checkedLayers(value));
    }

    /** From 0.001 to 10. */
    public double learningRate() {
        return learningRate;
    }

    public BackpropagationOptions withLearningRate(double value) {
        return with(copy -> copy.learningRate = OptionLimits.real("learningRate", value, 0.001, 10));
    }

    /** The share of a weight's last step that is added to its next: 0 to 0.99. */
    public double momentum() {
        return momentum;
    }

    public BackpropagationOptions withMomentum(double value) {
        return with(copy -> copy.momentum = OptionLimits.real("momentum", value, 0, 0.99));
    }

    /** The most passes over the patterns, up to 1,000,000. */
    public int epochs() {
        return epochs;
    }

    public BackpropagationOptions withEpochs(int value) {
        return with(copy -> copy.epochs = OptionLimits.whole("epochs", value, 1, 1_000_000));
    }

    /** Training ends once every normalised error is below this: 0 to 1. */
    public double errorTolerance() {
        return errorTolerance;
    }

    public BackpropagationOptions withErrorTolerance(double value) {
        return with(copy -> copy.errorTolerance = OptionLimits.real("errorTolerance", value, 0, 1));
    }

    /** What the network of the mean is trained on. */
    public Targets trainOn() {
        return trainOn;
    }

    public BackpropagationOptions withTrainOn(Targets value) {
        return with(copy -> copy.trainOn = Objects.requireNonNull(value, "trainOn"));
    }

    /** The share by which normalisation widens each range on both sides: 0 to 2. */
    public double widening() {
        return widening;
    }

    public BackpropagationOptions withWidening(double value) {
        return with(copy -> copy.widening = OptionLimits.real("widening", value, 0, 2));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BackpropagationOptions options && values().equals(options.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return "BackpropagationOptions" + values();
    }

    private BackpropagationOptions with(Consumer<BackpropagationOptions> change) {
        BackpropagationOptions copy = new BackpropagationOptions();
        copy.hiddenLayers = hiddenLayers;
        copy.learningRate = learningRate;
        copy.momentum = momentum;
        copy.epochs = epochs;
        copy.errorTolerance = errorTolerance;
        copy.trainOn = trainOn;
        copy.widening = widening;
        change.accept(copy);
        return copy;
    }

    private List<Object> values() {
        return List.of(hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    private static List<Integer> checkedLayers(List<Integer> layers) {
        if (layers.isEmpty() || layers.size() > MOST_LAYERS) {
            throw new IllegalArgumentException(
                    "hiddenLayers has " + layers.size() + " layers. Give from 1 to " + MOST_LAYERS + ", as in [5, 5].");
        }
        for (int i = 0; i < layers.size(); i++) {
            Integer units = layers.get(i);
            if (units == null) {
                throw new IllegalArgumentException("hiddenLayers[" + i + "] is null. Give a number of units.");
            }
            OptionLimits.whole("hiddenLayers[" + i + "]", units, 1, MOST_UNITS);
        }
        return List.copyOf(layers);
    }
}
