package org.understudy.engine.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.Beliefs;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.Workspace;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;

/** Tells which points are worth simulating in the search for an objective's best value. Immutable and thread-safe. */
public final class Filter {
    private final Metamodel model;
    private final int sign;
    private final int index;
    private final Response response;
    private final StudentT errors;
    private final double bestObserved;
    private final double bestBelieved;

    public Filter(Metamodel model, Objective objective) {
        this.model = model;
        sign = objective.sign();
        String name = objective.terms().keySet().iterator().next();
        index = model.space().outputIndex(name);
        Response known = model.trained().responses().get(index);
        if (known == null) {
            throw new IllegalArgumentException(
                    "The model has seen no value of \"" + name + "\". Send runs that have it.");
        }
        response = known;
        errors = new StudentT(response.errorFreedom());
        bestObserved = sign > 0 ? response.history.lowest() : response.history.highest();
        // A lucky run makes the observed best too good, and the filter would discard points that beat the true one.
        double[][] inputs = response.heldOut.inputs;
        double[] predicted = predict(Statistics.tabulate(
                inputs.length * inputs[0].length, at -> inputs[at % inputs.length][at / inputs.length]));
        bestBelieved = model.space().outputs().get(index).deterministic()
                ? bestObserved
                : sign > 0
                        ? Math.max(bestObserved, Statistics.min(predicted))
                        : Math.min(bestObserved, Statistics.max(predicted));
    }

    /**
     * Laguna and Martí's rule: discards a point predicted to be worse than the best by more than {@code multiplier}
     * sample standard deviations of the observed objective.
     *
     * @param best null for the best mean observed at a point
     */
    public Verdicts sigma(double[] points, @Nullable Double best, double multiplier) {
        if (!(multiplier >= 0 && Double.isFinite(multiplier))) {
            throw new IllegalArgumentException(
                    "multiplier is " + multiplier + ". Give a finite number of 0 or more, such as 2.");
        }
        double target = checked(best, bestObserved);
        double threshold = Statistics.clamp(
                target + sign * multiplier * response.history.deviation(), -Double.MAX_VALUE, Double.MAX_VALUE);
        List<Decision> decisions = Arrays.stream(predict(points))
                .mapToObj(predicted -> sign * predicted <= sign * threshold
                        ? new Decision(true, predicted, Double.NaN, "Its prediction is no worse than the threshold.")
                        : new Decision(false, predicted, Double.NaN, "Its prediction is worse than the threshold."))
                .toList();
        return new Verdicts(target, threshold, decisions);
    }

    /**
     * Discards a point if the chance that its true expected objective beats the best is below {@code risk}.
     *
     * @param best null for the best mean observed at a point, less what the model takes for luck in it
     */
    public Verdicts risk(double[] points, @Nullable Double best, double risk) {
        if (!(risk > 0 && risk < 1)) {
            throw new IllegalArgumentException(
                    "risk is " + risk + ". Give a probability above 0 and below 1, such as 0.05.");
        }
        double target = checked(best, bestBelieved);
        Output output = model.space().outputs().get(index);
        List<Decision> decisions = new ArrayList<>();
        for (Workspace block = new Workspace(model.space(), points); block.next(); ) {
            Beliefs beliefs = response.beliefs(block);
            for (int i = 0; i < block.size(); i++) {
                double predicted = output.clamp(response.scale.restore(beliefs.means[i]));
                double chance = errors.below(
                        sign * (target - predicted) / response.scale.spread() / Math.sqrt(beliefs.errors[i]));
                decisions.add(
                        !(chance < risk)
                                ? new Decision(true, predicted, chance, "It has a fair chance of beating the best.")
                                : new Decision(
                                        false, predicted, chance, "Its chance of beating the best is below the risk."));
            }
        }
        return new Verdicts(target, Double.NaN, decisions);
    }

    private double[] predict(double[] points) {
        int outputs = model.space().outputs().size();
        double[] all = model.predict(points);
        return Statistics.tabulate(all.length / outputs, point -> all[point * outputs + index]);
    }

    private static double checked(@Nullable Double best, double otherwise) {
        if (best != null && !Double.isFinite(best)) {
            throw new IllegalArgumentException("best is " + best + ". Give a finite number, or leave it out.");
        }
        return best == null ? otherwise : best;
    }
}
