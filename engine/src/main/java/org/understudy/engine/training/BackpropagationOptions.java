package org.understudy.engine.training;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Method#BACKPROPAGATION}, with Kilmer, Smith and Shuman's values as defaults where they give them.
 * Immutable; a {@code with} method throws {@link IllegalArgumentException} for a value outside its limits.
 */
public final class BackpropagationOptions {
    public static final BackpropagationOptions DEFAULTS =
            new BackpropagationOptions(List.of(5, 5), 0.5, 0.9, 750, 0.02, Targets.REPLICATIONS, 0.1);

    private static final int MOST_LAYERS = 8;
    private static final int MOST_UNITS = 200;

    /** What a training pattern is. */
    public enum Targets {
        /** Each run. */
        REPLICATIONS,
        /** The mean of each point's runs. */
        MEANS
    }

    private final List<Integer> hiddenLayers;
    private final double learningRate;
    private final double momentum;
    private final int epochs;
    private final double errorTolerance;
    private final Targets trainOn;
    private final double widening;

    private BackpropagationOptions(
            List<Integer> hiddenLayers,
            double learningRate,
            double momentum,
            int epochs,
            double errorTolerance,
            Targets trainOn,
            double widening) {
        this.hiddenLayers = checkedLayers(hiddenLayers);
        this.learningRate = OptionLimits.real("learningRate", learningRate, 0.001, 10);
        this.momentum = OptionLimits.real("momentum", momentum, 0, 0.99);
        this.epochs = OptionLimits.whole("epochs", epochs, 1, 1_000_000);
        this.errorTolerance = OptionLimits.real("errorTolerance", errorTolerance, 0, 1);
        this.trainOn = Objects.requireNonNull(trainOn, "trainOn");
        this.widening = OptionLimits.real("widening", widening, 0, 2);
    }

    /** The units in each hidden layer: 1 to 8 layers of 1 to 200. */
    public List<Integer> hiddenLayers() {
        return hiddenLayers;
    }

    public BackpropagationOptions withHiddenLayers(List<Integer> hiddenLayers) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** From 0.001 to 10. */
    public double learningRate() {
        return learningRate;
    }

    public BackpropagationOptions withLearningRate(double learningRate) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** The share of a weight's last step that is added to its next: 0 to 0.99. */
    public double momentum() {
        return momentum;
    }

    public BackpropagationOptions withMomentum(double momentum) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** The most passes over the patterns, up to 1,000,000. */
    public int epochs() {
        return epochs;
    }

    public BackpropagationOptions withEpochs(int epochs) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** Training ends once every normalised error is below this: 0 to 1. */
    public double errorTolerance() {
        return errorTolerance;
    }

    public BackpropagationOptions withErrorTolerance(double errorTolerance) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** What the network of the mean is trained on. */
    public Targets trainOn() {
        return trainOn;
    }

    public BackpropagationOptions withTrainOn(Targets trainOn) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
    }

    /** The share by which normalisation widens each range on both sides: 0 to 2. */
    public double widening() {
        return widening;
    }

    public BackpropagationOptions withWidening(double widening) {
        return new BackpropagationOptions(
                hiddenLayers, learningRate, momentum, epochs, errorTolerance, trainOn, widening);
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
