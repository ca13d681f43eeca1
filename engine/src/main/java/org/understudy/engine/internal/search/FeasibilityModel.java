package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Requirement;

/** The chance that a point is usable: that its run will not fail, and that its outputs meet the requirements. */
final class FeasibilityModel {
    private static final int MOST_RUNS = 600;

    /** Runs closer than this share of a range vote alike, so that none is spent on tracing the exact edge of failure. */
    private static final double BLUR = 0.02;

    private final SearchContext context;
    private final double[] successCounts;
    private final List<Optional<Surrogate>> models;
    private final List<double[]> failures;
    private final List<double[]> successes;

    FeasibilityModel(SearchContext context) {
        this(context, context.problem.requirements());
    }

    /** For {@link #success} alone, which needs no model. */
    static FeasibilityModel ofFailures(SearchContext context) {
        return new FeasibilityModel(context, List.of());
    }

    private FeasibilityModel(SearchContext context, List<Requirement> requirements) {
        this.context = context;
        Map<String, Optional<Surrogate>> byOutput = new HashMap<>();
        models = requirements.stream()
                .map(requirement -> byOutput.computeIfAbsent(
                        requirement.output(),
                        name -> Surrogate.ofOutput(
                                context, context.problem.space().outputIndex(name))))
                .toList();
        failures = thinned(context.state.failed());
        successes = thinned(context.observed);
        successCounts = Arrays.stream(Statistics.thin(context.observed.size(), MOST_RUNS))
                .mapToDouble(context::runsAt)
                .toArray();
    }

    /** The runs nearby vote, the nearest by far the most. */
    double success(double[] point) {
        if (failures.isEmpty()) {
            return 1;
        }
        double[] toFailures = distances(point, failures);
        double[] toSuccesses = distances(point, successes);
        double nearest = Math.min(
                Statistics.min(toFailures), successes.isEmpty() ? Double.MAX_VALUE : Statistics.min(toSuccesses));
        double against = Arrays.stream(toFailures)
                .map(distance -> Statistics.square(nearest / distance))
                .sum();
        double inFavour = IntStream.range(0, toSuccesses.length)
                .mapToDouble(i -> successCounts[i] * Statistics.square(nearest / toSuccesses[i]))
                .sum();
        // Far from every run, a failure says little.
        double hope = nearest / context.domain.axes.size();
        return (inFavour + hope) / (inFavour + against + hope);
    }

    /** For each requirement and point, the chance of meeting it; a half while its output has no model. */
    double[][] chances(List<double[]> points) {
        return IntStream.range(0, models.size())
                .mapToObj(r -> models.get(r)
                        .map(model ->
                                chances(model, context.problem.requirements().get(r), points))
                        .orElseGet(() -> Statistics.tabulate(points.size(), i -> 0.5)))
                .toArray(double[][]::new);
    }

    /** Whether a point's chances are as high as the requirements ask. */
    boolean suffice(double[][] chances, int point) {
        return IntStream.range(0, chances.length)
                .allMatch(r -> chances[r][point]
                        >= context.problem.requirements().get(r).probability());
    }

    private static double[] chances(Surrogate model, Requirement requirement, List<double[]> points) {
        JointNormal joint = model.at(points);
        double low = model.toLatent(requirement.min());
        double high = model.toLatent(requirement.max());
        return Statistics.tabulate(points.size(), i -> {
            double deviation = Math.sqrt(joint.variances[i]);
            double from = Statistics.clamp((low - joint.means[i]) / deviation, -1e6, 1e6);
            double to = Statistics.clamp((high - joint.means[i]) / deviation, -1e6, 1e6);
            double chance = from > 0 ? Normal.below(-from) - Normal.below(-to) : Normal.below(to) - Normal.below(from);
            // Keeps hopeless points in order, so that a search can climb towards hope.
            double mean = model.toUser(joint.means[i]);
            return Math.max(
                    chance,
                    1e-9
                            / (1
                                    + Math.abs(mean - Statistics.clamp(mean, requirement.min(), requirement.max()))
                                            / model.spread()));
        });
    }

    private double[] distances(double[] point, List<double[]> runs) {
        return Statistics.tabulate(runs.size(), i -> context.domain.squaredDistance(point, runs.get(i)) + BLUR * BLUR);
    }

    private static List<double[]> thinned(List<double[]> points) {
        return Arrays.stream(Statistics.thin(points.size(), MOST_RUNS))
                .mapToObj(points::get)
                .toList();
    }
}
