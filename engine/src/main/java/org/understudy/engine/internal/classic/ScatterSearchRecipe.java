package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.understudy.engine.data.UntrainableException;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Laguna and Martí's network: one hidden layer and a linear output, trained by scatter search.
 *
 * @param regression whether the output's weights are solved for, and not searched
 */
public record ScatterSearchRecipe(int hiddenUnits, Transfer transfer, boolean regression, SearchPlan plan)
        implements Recipe {
    private static final int MOST_POINTS = 2000; // Bounds on cost.
    // A simplex holds the square of this many numbers.
    private static final int MOST_WEIGHTS = 2000;
    private static final int FOLD_BUDGET_DIVISOR = 5;
    private static final int LEAST_FOLD_EVALUATIONS = 5000;
    private static final double TARGET_REACH = 0.8; // Targets are scaled to within this of 0, and inputs to within 1.

    @Override
    public boolean standsAlone() {
        return true;
    }

    @Override
    public List<Learner> learners(Samples samples, Units units) {
        int weights = searchedWeights(samples.width());
        if (weights > MOST_WEIGHTS) {
            throw new UntrainableException("Scatter search moves at most " + MOST_WEIGHTS + " weights, and "
                    + hiddenUnits + " hidden units on these inputs have " + weights
                    + ". Lower hiddenUnits, or use the method auto.");
        }
        SearchPlan forFolds = plan.withEvaluations(Math.min(
                plan.evaluations(), Math.max(LEAST_FOLD_EVALUATIONS, plan.evaluations() / FOLD_BUDGET_DIVISOR)));
        return List.of(new SingleNetworkLearner(
                "scatter-search",
                "a network of " + hiddenUnits + " " + transfer.name().toLowerCase(Locale.ROOT)
                        + " hidden units, trained by scatter search" + (regression ? " and regression" : ""),
                samples,
                (all, seed, progress) -> train(all, plan, seed, progress),
                (kept, seed, progress) -> train(kept, forFolds, seed, progress)));
    }

    private int searchedWeights(int features) {
        Layers layers = layers(features);
        return regression ? layers.start(layers.last(), 0) : layers.weightCount();
    }

    private Layers layers(int features) {
        return new Layers(features, List.of(hiddenUnits), transfer, Transfer.IDENTITY);
    }

    private LayeredNetwork train(Samples samples, SearchPlan search, long seed, Progress progress) {
        Samples used = samples.thinned(MOST_POINTS);
        Patterns patterns = new Patterns(
                used.features,
                used.targets,
                values -> Normalisation.onto(values, -1, 1),
                values -> Normalisation.onto(values, -TARGET_REACH, TARGET_REACH));
        Layers layers = layers(used.width());
        int size = patterns.size();
        RowBuffers buffers = new RowBuffers(size);
        OutputRegression output = new OutputRegression(patterns.targets, hiddenUnits);
        Solution best = ScatterSearch.minimise(
                weights -> regression
                        ? output.solve(layers.evaluate(1, weights, patterns.inputs, size, buffers))
                        : Statistics.meanSquare(patterns.errors(layers, weights, buffers)),
                searchedWeights(used.width()),
                search,
                seed,
                progress);
        if (!regression) {
            return patterns.network(layers, best.weights);
        }
        output.solve(layers.evaluate(1, best.weights, patterns.inputs, size, buffers));
        return patterns.network(
                layers,
                DoubleStream.concat(Arrays.stream(best.weights), Arrays.stream(output.weights()))
                        .toArray());
    }
}
