package org.understudy.engine.training;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Method#SCATTER_SEARCH}, with Laguna and Martí's values as defaults.
 * Immutable; a {@code with} method throws {@link IllegalArgumentException} for a value outside its limits.
 */
public final class ScatterSearchOptions {
    public static final ScatterSearchOptions DEFAULTS = new ScatterSearchOptions();

    /** What a hidden unit does to its sum x. */
    public enum Activation {
        /** {@code 1 / (1 + exp(-x))}. */
        LOGISTIC,
        /** {@code tanh(1.5 x)}. */
        TANH
    }

    /** How the output's weights are found. */
    public enum OutputLayer {
        /** By least squares, in every evaluation. */
        REGRESSION,
        /** By the search, with all other weights. */
        SEARCH
    }

    private int hiddenUnits = 6;
    private Activation activation = Activation.LOGISTIC;
    private OutputLayer outputLayer = OutputLayer.REGRESSION;
    private int evaluations = 50_000;
    private int referenceSetSize = 10;
    private int populationSize = 100;
    private int intensificationLimit = 20;
    private double weightRange = 2;

    private ScatterSearchOptions() {}

    /** From 1 to 100. */
    public int hiddenUnits() {
        return hiddenUnits;
    }

    public ScatterSearchOptions withHiddenUnits(int value) {
        return with(copy -> copy.hiddenUnits = OptionLimits.whole("hiddenUnits", value, 1, 100));
    }

    /** That of the hidden units; the output is linear. */
    public Activation activation() {
        return activation;
    }

    public ScatterSearchOptions withActivation(Activation value) {
        return with(copy -> copy.activation = Objects.requireNonNull(value, "activation"));
    }

    /** Regression takes longer for each evaluation, and needs far fewer. */
    public OutputLayer outputLayer() {
        return outputLayer;
    }

    public ScatterSearchOptions withOutputLayer(OutputLayer value) {
        return with(copy -> copy.outputLayer = Objects.requireNonNull(value, "outputLayer"));
    }

    /** How often the training error is evaluated, up to 10,000,000. */
    public int evaluations() {
        return evaluations;
    }

    public ScatterSearchOptions withEvaluations(int value) {
        return with(copy -> copy.evaluations = OptionLimits.whole("evaluations", value, 1, 10_000_000));
    }

    /** How many good solutions are kept and combined: an even number from 2 to 40. */
    public int referenceSetSize() {
        return referenceSetSize;
    }

    public ScatterSearchOptions withReferenceSetSize(int value) {
        return with(copy -> copy.referenceSetSize = checkedSetSize(value));
    }

    /** How many diverse solutions the search starts from: 20 to 1,000. */
    public int populationSize() {
        return populationSize;
    }

    public ScatterSearchOptions withPopulationSize(int value) {
        return with(copy -> copy.populationSize = OptionLimits.whole("populationSize", value, 20, 1000));
    }

    /** Failures in a row that end the search around the best solution: 0 to 1,000. */
    public int intensificationLimit() {
        return intensificationLimit;
    }

    public ScatterSearchOptions withIntensificationLimit(int value) {
        return with(copy -> copy.intensificationLimit = OptionLimits.whole("intensificationLimit", value, 0, 1000));
    }

    /** First weights lie between minus and plus this: 0.01 to 100. */
    public double weightRange() {
        return weightRange;
    }

    public ScatterSearchOptions withWeightRange(double value) {
        return with(copy -> copy.weightRange = OptionLimits.real("weightRange", value, 0.01, 100));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScatterSearchOptions options && values().equals(options.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return "ScatterSearchOptions" + values();
    }

    private ScatterSearchOptions with(Consumer<ScatterSearchOptions> change) {
        ScatterSearchOptions copy = new ScatterSearchOptions();
        copy.hiddenUnits = hiddenUnits;
        copy.activation = activation;
        copy.outputLayer = outputLayer;
        copy.evaluations = evaluations;
        copy.referenceSetSize = referenceSetSize;
        copy.populationSize = populationSize;
        copy.intensificationLimit = intensificationLimit;
        copy.weightRange = weightRange;
        change.accept(copy);
        return copy;
    }

    private List<Object> values() {
        return List.of(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    private static int checkedSetSize(int size) {
        if (size < 2 || size > 40 || size % 2 != 0) {
            throw new IllegalArgumentException("referenceSetSize is " + size + ". Use an even number from 2 to 40.");
        }
        return size;
    }
}
