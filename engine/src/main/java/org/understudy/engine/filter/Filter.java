package org.understudy.engine.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;

/** Tells which points are worth simulating in the search for an objective's best value. Immutable and thread-safe. */
public final class Filter {
    private final Metamodel model;
    private final int sign;
    private final WeightedSum sum;
    private final ObservedBest baseline;

    public Filter(Metamodel model, Objective objective) {
        this(model, objective, List.of());
    }

    /**
     * Takes the default best only from points that meet the requirements, since a design that does not would have
     * better acceptable ones discarded. While none is known to, every point is kept.
     */
    public Filter(Metamodel model, Objective objective, List<Requirement> requirements) {
        this.model = model;
        sign = objective.sign();
        sum = new WeightedSum(model, objective);
        baseline = ObservedBest.of(model, objective, sum, requirements);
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
        double target = checked(best, baseline.observed());
        double threshold = Statistics.finite(target + sign * multiplier * baseline.deviation());
        List<Decision> decisions = Arrays.stream(sum.predict(points))
                .mapToObj(predicted -> sign * predicted <= sign * threshold
                        ? new Decision(true, predicted, Double.NaN, "Its prediction is no worse than the threshold.")
                        : new Decision(false, predicted, Double.NaN, "Its prediction is worse than the threshold."))
                .toList();
        return new Verdicts(target, threshold, keepingUnsupported(points, decisions));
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
        double target = checked(best, baseline.believed());
        Estimates estimates = sum.estimate(points);
        List<Decision> decisions = new ArrayList<>();
        for (int point = 0; point < estimates.means.length; point++) {
            double predicted = estimates.means[point];
            double chance = estimates.chance(point, sign, target);
            decisions.add(
                    !(chance < risk)
                            ? new Decision(true, predicted, chance, "It has a fair chance of beating the best.")
                            : new Decision(
                                    false, predicted, chance, "Its chance of beating the best is below the risk."));
        }
        return new Verdicts(target, Double.NaN, keepingUnsupported(points, decisions));
    }

    private List<Decision> keepingUnsupported(double[] points, List<Decision> decisions) {
        boolean[] unsupported = model.unsupported(points);
        return IntStream.range(0, unsupported.length)
                .mapToObj(point -> unsupported[point] ? decisions.get(point).keptAsUnsupported() : decisions.get(point))
                .toList();
    }

    private static double checked(@Nullable Double best, double otherwise) {
        if (best != null && !Double.isFinite(best)) {
            throw new IllegalArgumentException("best is " + best + ". Give a finite number, or leave it out.");
        }
        return best == null ? otherwise : best;
    }
}
