package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;

/**
 * Adds points one by one, each far from all that were tried, in the whole space and along every single input. See V. R.
 * Joseph, E. Gul and S. Ba (2015), "Maximum projection designs for computer experiments", Biometrika 102(2), 371–380.
 */
public final class SpaceFilling {
    // Bounds on cost.
    private static final int MOST_NEIGHBOURS = 1000;
    private static final int SMALL_SPACE = 5000;
    private static final int FEWEST_CANDIDATES = 200;
    private static final int CANDIDATES_PER_POINT = 20;
    private static final int MOST_CANDIDATES = 4000;
    private static final long DRAWS_PER_CANDIDATE = 5L;
    // Judgements: how the criterion is softened, and how strongly likely failures are avoided.
    private static final double MOST_TOTAL_POWER = 8.0;
    private static final double GAP_OFFSET = 0.03;
    private static final double LEAST_SUCCESS = 1e-6;
    private static final int FAILURE_POWER = 3;

    private SpaceFilling() {}

    public static Advice advise(SearchContext context) {
        boolean exact = context.problem.space().outputs().stream().allMatch(Output::deterministic);
        return ReplicationFallback.complete(context, suggestions(context, context.settings.count()), exact);
    }

    public static List<Suggestion> suggestions(SearchContext context, int count) {
        return points(context, count).stream()
                .map(point -> Suggestion.of(point, context.replications(), "It fills a gap among the points so far."))
                .toList();
    }

    /** Takes the points that it returns; fewer than asked for if no more are free. */
    public static List<double[]> points(SearchContext context, int count) {
        if (count <= 0) {
            return List.of();
        }
        return spread(
                context,
                candidates(context, Math.min(FEWEST_CANDIDATES + CANDIDATES_PER_POINT * count, MOST_CANDIDATES)),
                List.of(),
                count);
    }

    /** Takes so many of the free points, away from all that were tried and from some more. */
    public static List<double[]> spread(SearchContext context, List<double[]> free, List<double[]> more, int count) {
        List<double[]> tried =
                Stream.concat(context.tried().stream(), more.stream()).toList();
        double[] crowding = new double[free.size()];
        for (int index : Statistics.thin(tried.size(), MOST_NEIGHBOURS)) {
            crowd(context.domain, free, tried.get(index), crowding);
        }
        FeasibilityModel feasibility = new FeasibilityModel(context);
        double[] penalties = Statistics.tabulate(
                free.size(), i -> Math.pow(feasibility.success(free.get(i)) + LEAST_SUCCESS, -FAILURE_POWER));
        List<double[]> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(count, free.size())) {
            int pick = Statistics.argMax(Statistics.tabulate(free.size(), i -> -crowding[i] * penalties[i]));
            crowd(context.domain, free, free.get(pick), crowding);
            crowding[pick] = Double.POSITIVE_INFINITY;
            context.take(free.get(pick));
            chosen.add(free.get(pick));
        }
        return chosen;
    }

    /** Distinct allowed points that are not taken, in random order. */
    static List<double[]> candidates(SearchContext context, int most) {
        Set<PointKey> seen = new HashSet<>();
        return context.domain
                .enumerate(SMALL_SPACE)
                .map(all -> Arrays.stream(Seeds.permutation(all.size(), context.random))
                        .mapToObj(all::get))
                .orElseGet(() -> Stream.generate(() -> context.domain.sample(context.random))
                        .limit(DRAWS_PER_CANDIDATE * most))
                .filter(point -> !context.isTaken(point) && seen.add(PointKey.of(point)))
                .limit(most)
                .toList();
    }

    /** Joseph's maximum projection criterion, softened so that equal values of one input are not forbidden. */
    private static void crowd(Domain domain, List<double[]> free, double[] point, double[] crowding) {
        double power = Math.min(2, MOST_TOTAL_POWER / point.length);
        for (int i = 0; i < free.size(); i++) {
            double product = 1;
            for (int input = 0; input < point.length; input++) {
                Axis axis = domain.axes.get(input);
                product *= axis.gap(free.get(i)[input], point[input]) + GAP_OFFSET + 1 / axis.size();
            }
            crowding[i] += Math.min(1e200, Math.pow(product, -power));
        }
    }
}
