package org.understudy.engine.training;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.internal.classic.BackpropagationRecipe;
import org.understudy.engine.internal.classic.DescentPlan;
import org.understudy.engine.internal.classic.ScatterSearchRecipe;
import org.understudy.engine.internal.classic.SearchPlan;
import org.understudy.engine.internal.classic.Transfer;
import org.understudy.engine.internal.curves.Curves;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Logistic;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.KrigingLearner;
import org.understudy.engine.internal.network.Networks;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.polynomial.PolynomialLearner;
import org.understudy.engine.internal.trees.ExtraTrees;

/** The candidates that each method tries. */
final class Recipes {
    private static final int MOST_KRIGING_POINTS = 1500;
    private static final int MOST_KRIGING_INPUTS = 60;
    /** In standard deviations of the means. Narrower bounds cannot hold them, and may round to one number. */
    private static final double LEAST_SPAN_OF_BOUNDS = 1;
    /** Between wider bounds the runs hardly differ in their share, and its variance may underflow. */
    private static final double MOST_SPAN_OF_BOUNDS = 1e9;

    private Recipes() {}

    static Recipe of(TrainingSettings settings) {
        return switch (settings.method()) {
            case AUTO -> Recipes::everything;
            case NETWORK -> (samples, units) -> Networks.learners(samples);
            case KRIGING -> (samples, units) -> withLogOdds(KrigingLearner.alone(samples), samples, units);
            case POLYNOMIAL -> (samples, units) -> PolynomialLearner.all(samples);
            case SCATTER_SEARCH -> scatterSearch(settings.scatterSearch());
            case BACKPROPAGATION -> backpropagation(settings.backpropagation());
        };
    }

    /** The first candidates of {@link Method#AUTO}, whose cost does not grow with the points. */
    static List<Learner> quickest(Samples samples, Recipe.Units units) {
        return PolynomialLearner.all(samples).stream().limit(2).toList();
    }

    private static Recipe scatterSearch(ScatterSearchOptions options) {
        return new ScatterSearchRecipe(
                options.hiddenUnits(),
                options.activation() == ScatterSearchOptions.Activation.TANH ? Transfer.TANH : Transfer.LOGISTIC,
                options.outputLayer() == ScatterSearchOptions.OutputLayer.REGRESSION,
                new SearchPlan(
                        options.evaluations(),
                        options.referenceSetSize(),
                        options.populationSize(),
                        options.intensificationLimit(),
                        options.weightRange()));
    }

    private static Recipe backpropagation(BackpropagationOptions options) {
        return new BackpropagationRecipe(
                options.hiddenLayers(),
                options.trainOn() == BackpropagationOptions.Targets.REPLICATIONS,
                options.widening(),
                new DescentPlan(
                        options.learningRate(), options.momentum(), options.epochs(), options.errorTolerance()));
    }

    /** For an output with known noise, between two bounds on the scale of its runs; none for another. */
    private static List<Learner> ofLogOdds(Learner learner, Samples samples, Recipe.Units units) {
        double span = units.max() - units.min();
        boolean suits =
                span >= LEAST_SPAN_OF_BOUNDS && span <= MOST_SPAN_OF_BOUNDS && Statistics.min(samples.noise) > 0;
        return suits ? List.of(Logistic.learner(learner, units.min(), units.max())) : List.of();
    }

    private static List<Learner> withLogOdds(List<Learner> kriging, Samples samples, Recipe.Units units) {
        return Stream.concat(ofLogOdds(KrigingLearner.forLink(samples), samples, units).stream(), kriging.stream())
                .toList();
    }

    private static List<Learner> everything(Samples samples, Recipe.Units units) {
        List<Learner> learners = new ArrayList<>(PolynomialLearner.all(samples));
        learners.add(ExtraTrees.LEARNER);
        if (Curves.suit(samples)) {
            for (Learner curves :
                    List.of(Curves.sum(units.reciprocalWarps()), Curves.bottleneck(units.reciprocalWarps()))) {
                learners.add(curves);
                learners.addAll(ofLogOdds(curves, samples, units));
            }
        }
        if (samples.size() <= MOST_KRIGING_POINTS && samples.groupCount() <= MOST_KRIGING_INPUTS) {
            learners.addAll(withLogOdds(KrigingLearner.rivals(samples), samples, units));
        }
        learners.addAll(Networks.learners(samples));
        return learners;
    }
}
