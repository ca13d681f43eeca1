package org.understudy.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.front.UndominatedRegion;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;

/** Tells which points may join the front of several objectives. Immutable and thread-safe. */
public final class FrontFilter {
    /** A bound on the cost of a chance. Leaving out points of the front can only raise that. */
    private static final int MOST_FRONT_POINTS = 40;

    private final Metamodel model;
    private final List<Criterion> criteria;
    private final List<double[]> front;
    private final UndominatedRegion region;

    /**
     * Whether one point is worth simulating.
     *
     * @param chance of joining the front; NaN under the sigma rule
     */
    public record Verdict(boolean simulate, List<Double> predicted, double chance, String reason) {}

    /** An objective; it has no sum if inputs alone give it. */
    private record Criterion(
            int sign, LinearForm form, @Nullable WeightedSum sum, double deviation) {}

    /** The front is that of the believed values at the observed points that are allowed and meet the requirements. */
    public FrontFilter(
            Metamodel model, List<Objective> objectives, List<Requirement> requirements, Predicate<double[]> allowed) {
        this.model = model;
        criteria = objectives.stream()
                .map(objective -> criterion(model, objective))
                .toList();
        Term lead = criteria.stream()
                .map(Criterion::sum)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow()
                .terms
                .get(0);
        double[] points = IntStream.range(0, lead.response().heldOut.size())
                .mapToObj(point -> lead.point(point).toArray())
                .filter(allowed)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        List<Estimates> believed = estimate(points);
        boolean[] unsupported = model.unsupported(points);
        front = List.copyOf(Pareto.front(
                Arrays.stream(ObservedBest.acceptable(model, requirements, points))
                        .filter(point -> !unsupported[point])
                        .mapToObj(point -> costs(believed, point, 0))
                        .toList(),
                costs -> costs));
        region = new UndominatedRegion(Statistics.tabulate(criteria.size(), k -> Double.POSITIVE_INFINITY));
        Arrays.stream(Statistics.thin(front.size(), MOST_FRONT_POINTS)).forEach(at -> region.add(front.get(at)));
    }

    private static Criterion criterion(Metamodel model, Objective objective) {
        LinearForm form = new LinearForm(model.space(), objective.terms());
        if (form.outputs().length == 0) {
            return new Criterion(objective.sign(), form, null, 0);
        }
        WeightedSum sum = new WeightedSum(model, objective);
        return new Criterion(
                objective.sign(),
                form,
                sum,
                ObservedBest.of(model, objective, sum, List.of()).deviation());
    }

    /** For each of its points, every objective times its sign. Not to be changed. */
    public List<double[]> front() {
        return front;
    }

    /** Discards a point whose chance of not being dominated is below the risk, with the objectives' errors independent. */
    public List<Verdict> risk(double[] points, double risk) {
        List<Estimates> estimates = estimate(points);
        return IntStream.range(0, model.space().countPoints(points))
                .mapToObj(point -> {
                    double chance = Math.min(1, region.measure((k, limit) -> {
                        int sign = criteria.get(k).sign();
                        return estimates.get(k).chance(point, sign, sign * limit);
                    }));
                    return chance < risk
                            ? verdict(
                                    false,
                                    estimates,
                                    point,
                                    chance,
                                    "Its chance of joining the front is below the risk.")
                            : verdict(true, estimates, point, chance, "It has a fair chance of joining the front.");
                })
                .toList();
    }

    /** Discards a point that would be dominated even if each objective were better by so many of its deviations. */
    public List<Verdict> sigma(double[] points, double multiplier) {
        List<Estimates> estimates = estimate(points);
        return IntStream.range(0, model.space().countPoints(points))
                .mapToObj(point -> {
                    double[] hoped = costs(estimates, point, multiplier);
                    return front.stream().anyMatch(other -> Pareto.covers(other, hoped) && !Pareto.covers(hoped, other))
                            ? verdict(false, estimates, point, Double.NaN, "Its prediction is far behind the front.")
                            : verdict(
                                    true, estimates, point, Double.NaN, "Its prediction is within reach of the front.");
                })
                .toList();
    }

    private Verdict verdict(boolean simulate, List<Estimates> estimates, int point, double chance, String reason) {
        return new Verdict(
                simulate,
                estimates.stream().map(objective -> objective.means[point]).toList(),
                chance,
                front.isEmpty() ? "No point is known that the study allows and that meets its requirements." : reason);
    }

    private double[] costs(List<Estimates> estimates, int point, double multiplier) {
        return Statistics.tabulate(
                criteria.size(),
                k -> criteria.get(k).sign() * estimates.get(k).means[point]
                        - multiplier * criteria.get(k).deviation());
    }

    private List<Estimates> estimate(double[] points) {
        return criteria.stream().map(criterion -> estimate(criterion, points)).toList();
    }

    private Estimates estimate(Criterion criterion, double[] points) {
        WeightedSum sum = criterion.sum();
        if (sum != null) {
            return sum.estimate(points);
        }
        int width = model.space().inputs().size();
        double[] exact = Statistics.tabulate(
                points.length / width,
                point -> criterion.form().inputPart(Arrays.copyOfRange(points, point * width, (point + 1) * width)));
        return new Estimates(exact, 1, null);
    }
}
