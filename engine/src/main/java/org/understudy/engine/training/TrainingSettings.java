package org.understudy.engine.training;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * With the data, these decide the model: the same data and settings give the same one, unless training is stopped.
 * Immutable.
 */
public final class TrainingSettings {
    private final Method method;
    private final long seed;
    private final ScatterSearchOptions scatterSearch;
    private final BackpropagationOptions backpropagation;

    /** With the method's default options. */
    public TrainingSettings(Method method, long seed) {
        this(method, seed, ScatterSearchOptions.DEFAULTS, BackpropagationOptions.DEFAULTS);
    }

    private TrainingSettings(
            Method method, long seed, ScatterSearchOptions scatterSearch, BackpropagationOptions backpropagation) {
        this.method = Objects.requireNonNull(method, "method");
        this.seed = seed;
        this.scatterSearch = Objects.requireNonNull(scatterSearch, "options");
        this.backpropagation = Objects.requireNonNull(backpropagation, "options");
    }

    /** Throws {@link IllegalArgumentException} unless the method is {@link Method#SCATTER_SEARCH}. */
    public TrainingSettings with(ScatterSearchOptions options) {
        require(Method.SCATTER_SEARCH, "scatterSearch");
        return new TrainingSettings(method, seed, options, backpropagation);
    }

    /** Throws {@link IllegalArgumentException} unless the method is {@link Method#BACKPROPAGATION}. */
    public TrainingSettings with(BackpropagationOptions options) {
        require(Method.BACKPROPAGATION, "backpropagation");
        return new TrainingSettings(method, seed, scatterSearch, options);
    }

    public Method method() {
        return method;
    }

    public long seed() {
        return seed;
    }

    public ScatterSearchOptions scatterSearch() {
        return scatterSearch;
    }

    public BackpropagationOptions backpropagation() {
        return backpropagation;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrainingSettings settings
                && method == settings.method
                && seed == settings.seed
                && scatterSearch.equals(settings.scatterSearch)
                && backpropagation.equals(settings.backpropagation);
    }

    @Override
    public int hashCode() {
        return Objects.hash(method, seed, scatterSearch, backpropagation);
    }

    @Override
    public String toString() {
        return method.id() + " with seed " + seed;
    }

    private void require(Method owner, String options) {
        if (method != owner) {
            throw new IllegalArgumentException(options + " holds options for the method \"" + owner.id()
                    + "\", but the method is \"" + method.id() + "\". Change the method, or leave them out.");
        }
    }
}
