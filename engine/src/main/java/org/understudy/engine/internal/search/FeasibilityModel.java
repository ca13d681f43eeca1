package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.Statistics;

/** The chance that a run at a point will neither fail nor give a penalty. */
public final class FeasibilityModel {
    private static final int MOST_RUNS = 600;

    /** Runs closer than this share of a range vote alike, so that none is spent on tracing the exact edge of failure. */
    private static final double BLUR = 0.02;

    private final SearchContext context;
    private final double[] successCounts;

    private final List<double[]> failures;
    private final List<double[]> successes;

    public FeasibilityModel(SearchContext context) {
        this.context = context;
        Map<Boolean, List<Integer>> byPenalty = IntStream.range(0, context.observed.size())
                .boxed()
                .collect(Collectors.partitioningBy(context::isPenalised));
        List<Integer> plain = thinned(byPenalty.getOrDefault(false, List.of()));
        failures = thinned(Stream.concat(
                        context.state.failed().stream(),
                        byPenalty.getOrDefault(true, List.of()).stream().map(context.observed::get))
                .toList());
        successes = plain.stream().map(context.observed::get).toList();
        successCounts = plain.stream().mapToDouble(context::runsAt).toArray();
    }

    /** The runs nearby vote, the nearest by far the most. */
    public double success(double[] point) {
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

    private double[] distances(double[] point, List<double[]> runs) {
        return Statistics.tabulate(runs.size(), i -> context.domain.squaredDistance(point, runs.get(i)) + BLUR * BLUR);
    }

    private static <T> List<T> thinned(List<T> points) {
        return Arrays.stream(Statistics.thin(points.size(), MOST_RUNS))
                .mapToObj(points::get)
                .toList();
    }
}
