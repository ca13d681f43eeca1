package org.understudy.engine.training;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Method#SCATTER_SEARCH}, with Laguna and Martí's values as defaults.
 * Immutable; a {@code with} method throws {@link IllegalArgumentException} for a value outside its limits.
 */
public final class ScatterSearchOptions {
    public static final ScatterSearchOptions DEFAULTS =
            new ScatterSearchOptions(6, Activation.LOGISTIC, OutputLayer.REGRESSION, 50_000, 10, 100, 20, 2);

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

    private final int hiddenUnits;
    private final Activation activation;
    private final OutputLayer outputLayer;
    private final int evaluations;
    private final int referenceSetSize;
    private final int populationSize;
    private final int intensificationLimit;
    private final double weightRange;

    private ScatterSearchOptions(
            int hiddenUnits,
            Activation activation,
            OutputLayer outputLayer,
            int evaluations,
            int referenceSetSize,
            int populationSize,
            int intensificationLimit,
            double weightRange) {
        this.hiddenUnits = OptionLimits.whole("hiddenUnits", hiddenUnits, 1, 100);
        this.activation = Objects.requireNonNull(activation, "activation");
        this.outputLayer = Objects.requireNonNull(outputLayer, "outputLayer");
        this.evaluations = OptionLimits.whole("evaluations", evaluations, 1, 10_000_000);
        this.referenceSetSize = checkedSetSize(referenceSetSize);
        this.populationSize = OptionLimits.whole("populationSize", populationSize, 20, 1000);
        this.intensificationLimit = OptionLimits.whole("intensificationLimit", intensificationLimit, 0, 1000);
        this.weightRange = OptionLimits.real("weightRange", weightRange, 0.01, 100);
    }

    /** From 1 to 100. */
    public int hiddenUnits() {
        return hiddenUnits;
    }

    public ScatterSearchOptions withHiddenUnits(int hiddenUnits) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** That of the hidden units; the output is linear. */
    public Activation activation() {
        return activation;
    }

    public ScatterSearchOptions withActivation(Activation activation) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** Regression takes longer for each evaluation, and needs far fewer. */
    public OutputLayer outputLayer() {
        return outputLayer;
    }

    public ScatterSearchOptions withOutputLayer(OutputLayer outputLayer) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** How often the training error is evaluated, up to 10,000,000. */
    public int evaluations() {
        return evaluations;
    }

    public ScatterSearchOptions withEvaluations(int evaluations) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** How many good solutions are kept and combined: an even number from 2 to 40. */
    public int referenceSetSize() {
        return referenceSetSize;
    }

    public ScatterSearchOptions withReferenceSetSize(int referenceSetSize) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** How many diverse solutions the search starts from: 20 to 1,000. */
    public int populationSize() {
        return populationSize;
    }

    public ScatterSearchOptions withPopulationSize(int populationSize) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** Failures in a row that end the search around the best solution: 0 to 1,000. */
    public int intensificationLimit() {
        return intensificationLimit;
    }

    public ScatterSearchOptions withIntensificationLimit(int intensificationLimit) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
    }

    /** First weights lie between minus and plus this: 0.01 to 100. */
    public double weightRange() {
        return weightRange;
    }

    public ScatterSearchOptions withWeightRange(double weightRange) {
        return new ScatterSearchOptions(
                hiddenUnits,
                activation,
                outputLayer,
                evaluations,
                referenceSetSize,
                populationSize,
                intensificationLimit,
                weightRange);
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
