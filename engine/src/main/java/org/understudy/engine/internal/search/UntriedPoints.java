package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.search.domain.Domain;

/** Draws points that nobody has tried from a domain, down to its last one if it can be listed. */
public final class UntriedPoints {
    // Bounds on cost.
    private static final int DRAWS = 100;
    private static final int MOST_LISTED = 200_000;
    private static final int DRAWS_AWAY_FROM_FAILURES = 20;

    private final SearchContext context;
    private final Domain domain;
    private @Nullable List<double[]> rest;
    private boolean listed;

    public UntriedPoints(SearchContext context, Domain domain) {
        this.context = context;
        this.domain = domain;
    }

    /** A random point, which the caller is to take; null if none was found. */
    double @Nullable [] draw() {
        for (int draw = 0; draw < DRAWS && !listed; draw++) {
            double[] point = domain.sample(context.random);
            if (!context.isTaken(point)) {
                return point;
            }
        }
        List<double[]> points = rest();
        while (!points.isEmpty()) {
            Collections.swap(points, context.random.nextInt(points.size()), points.size() - 1);
            double[] point = points.get(points.size() - 1);
            if (!context.isTaken(point)) {
                return point;
            }
            points.remove(points.size() - 1);
        }
        return null;
    }

    /** As {@link #draw}, but it tries to keep away from where runs fail. */
    public double @Nullable [] drawPromising() {
        double[] point = draw();
        for (int draw = 0;
                draw < DRAWS_AWAY_FROM_FAILURES && point != null && isBesideFailure(context, point);
                draw++) {
            point = draw();
        }
        return point;
    }

    /** True only if every point is known to be taken. */
    boolean isUsedUp() {
        return rest().stream().allMatch(context::isTaken) && listed;
    }

    /** Whether a failed run is closer to the point than any that succeeded. */
    public static boolean isBesideFailure(SearchContext context, double[] point) {
        ToDoubleFunction<List<double[]>> nearest = points -> points.stream()
                .mapToDouble(other -> context.domain.squaredDistance(point, other))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        List<double[]> failed = context.state.failed();
        return !failed.isEmpty() && nearest.applyAsDouble(failed) < nearest.applyAsDouble(context.observed);
    }

    private List<double[]> rest() {
        if (rest == null) {
            Optional<List<double[]>> all = domain.enumerate(MOST_LISTED);
            listed = all.isPresent();
            rest = new ArrayList<>(all.orElse(List.of()));
        }
        return rest;
    }
}
