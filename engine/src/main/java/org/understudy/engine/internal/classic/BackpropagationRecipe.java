package org.understudy.engine.internal.classic;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * Kilmer, Smith and Shuman's parallel networks of logistic units, one for the mean and one for the variance. See Robert
 * A. Kilmer, Alice E. Smith and Larry J. Shuman, "Computing confidence intervals for stochastic simulation using neural
 * network metamodels".
 *
 * @param onReplications whether each run is a pattern, and not each point's mean
 * @param widening the share by which normalisation widens each range on both sides
 */
public record BackpropagationRecipe(
        List<Integer> hiddenLayers, boolean onReplications, double widening, DescentPlan plan) implements Recipe {
    // Bounds on cost.
    private static final int MOST_POINTS = 5000;
    private static final int MOST_RUNS = 10_000;
    // A fold's network sees this many patterns, unless that is less than its least share of the epochs.
    private static final int FOLD_PRESENTATIONS = 500_000;
    private static final int FOLD_EPOCH_DIVISOR = 4;

    @Override
    public boolean standsAlone() {
        return true;
    }

    @Override
    public List<Learner> learners(Samples samples, Units units) {
        return List.of(new SingleNetworkLearner(
                "backpropagation",
                "a network with hidden layers of "
                        + hiddenLayers.stream().map(String::valueOf).collect(Collectors.joining("-"))
                        + " units, trained by backpropagation on " + (onReplications ? "replications" : "means"),
                samples,
                (all, seed, progress) -> train(patterns(all, seed), plan, seed, progress),
                this::trainFold));
    }

    @Override
    public Optional<Regressor> varianceModel(Samples variances, long seed, Progress progress) {
        return Optional.of(train(patterns(variances, seed), plan, seed, progress));
    }

    private LayeredNetwork trainFold(Samples kept, long seed, Progress progress) {
        Patterns patterns = patterns(kept, seed);
        int epochs = Math.max(FOLD_PRESENTATIONS / patterns.size(), plan.epochs() / FOLD_EPOCH_DIVISOR);
        return train(patterns, plan.withEpochs(Math.min(plan.epochs(), epochs)), seed, progress);
    }

    private Patterns patterns(Samples samples, long seed) {
        Samples used = samples.thinned(MOST_POINTS);
        Function<double[], Normalisation> widened = values -> Normalisation.widened(values, widening);
        if (!onReplications) {
            return new Patterns(used.features, used.targets, widened, widened);
        }
        Replications runs = new Replications(used, MOST_RUNS, Seeds.random(seed, 1));
        return new Patterns(runs.features, runs.targets, widened, widened);
    }

    private LayeredNetwork train(Patterns patterns, DescentPlan descent, long seed, Progress progress) {
        Layers layers = new Layers(patterns.inputs.length, hiddenLayers, Transfer.LOGISTIC, Transfer.LOGISTIC);
        return patterns.network(
                layers, Backpropagation.train(layers, patterns, descent, new SplittableRandom(seed), progress).weights);
    }
}
