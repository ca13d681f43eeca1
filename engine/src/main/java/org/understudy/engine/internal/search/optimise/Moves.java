package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.space.ConstraintCheck;

/** Draws the points that a search considers: its start, and moves from good points. */
final class Moves {

    // Tuned on queueing, staffing and smooth test problems.
    private static final int MOST_MOVED = 4;
    private static final int MOVE_CYCLE = 10;
    private static final double INPUTS_FOR_HALF_ANYWHERE = 1.5;
    private static final double SHORTEST_REACH = 0.03;
    private static final double LONGEST_REACH = 0.25;

    private final Domain domain;
    private final SplittableRandom random;
    private final List<ConstraintCheck> constraints;

    Moves(SearchContext context) {
        domain = context.domain;
        random = context.random;
        constraints = ConstraintCheck.all(context.problem.space(), context.problem.constraints());
    }

    double @Nullable [] centre() {
        return allowed(domain.axes.stream()
                .mapToDouble(axis -> axis.isCategorical() ? axis.at(0) : axis.along(0.5))
                .toArray());
    }

    /** With so large a share of each range left out at either end. */
    double @Nullable [] inner(double margin) {
        return allowed(domain.axes.stream()
                .mapToDouble(axis -> axis.isCategorical()
                        ? axis.at(random.nextDouble())
                        : axis.at(random.nextDouble(margin, 1 - margin)))
                .toArray());
    }

    /** Most candidates lie near the best points, and all the more so with many inputs, where the rest is too large to learn. */
    double shareAnywhere() {
        return 1 / (1 + Statistics.square(domain.freeInputs() / INPUTS_FOR_HALF_ANYWHERE));
    }

    /** At most so many points, some anywhere and the others moves from the parents, whose usual reach is scaled. */
    Stream<double[]> offspring(List<double[]> parents, int count, double shareAnywhere, double scale) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    if (random.nextDouble() < shareAnywhere) {
                        return inner(0);
                    }
                    double[] parent = parents.get(random.nextInt(parents.size()));
                    double reach =
                            scale * SHORTEST_REACH * Math.pow(LONGEST_REACH / SHORTEST_REACH, random.nextDouble());
                    return switch (i % MOVE_CYCLE) {
                        case 0 -> scaled(parent, reach);
                        case 1, 2 -> along(parent, parents.get(random.nextInt(parents.size())));
                        default -> from(parent, reach);
                    };
                })
                .filter(Objects::nonNull);
    }

    /** Moves a few inputs by about this share of their ranges, and by at least one step. Moving all nearly always does harm. */
    private double @Nullable [] from(double[] parent, double reach) {
        double[] point = parent.clone();
        int[] order = Seeds.permutation(point.length, random);
        int moved = 1 + random.nextInt(Math.min(MOST_MOVED, point.length));
        for (int input : Arrays.copyOf(order, moved)) {
            Axis axis = domain.axes.get(input);
            double move = reach * Seeds.normal(random);
            point[input] = axis.isCategorical()
                    ? axis.at(random.nextDouble())
                    : axis.along(Statistics.clamp(axis.position(parent[input]) + move, 0, 1));
            if (point[input] == parent[input] && !axis.isCategorical()) {
                point[input] = axis.next(parent[input], move > 0 ? 1 : -1);
            }
        }
        return allowed(point);
    }

    /** Moves all numbers the same way, each in proportion to its size: more of everything, or less. */
    private double @Nullable [] scaled(double[] parent, double reach) {
        double factor = Math.exp(2 * reach * Seeds.normal(random));
        return allowed(Statistics.tabulate(parent.length, input -> {
            Axis axis = domain.axes.get(input);
            return axis.isCategorical()
                    ? parent[input]
                    : axis.along(Math.min(1, factor * axis.position(parent[input])));
        }));
    }

    /** A step along the difference of two good points follows a narrow valley that random steps fall out of. */
    private double @Nullable [] along(double[] parent, double[] other) {
        double reach = random.nextDouble(-1, 1.5);
        return allowed(Statistics.tabulate(parent.length, input -> {
            Axis axis = domain.axes.get(input);
            double own = axis.position(parent[input]);
            return axis.isCategorical()
                    ? parent[input]
                    : axis.along(Statistics.clamp(own + reach * (own - axis.position(other[input])), 0, 1));
        }));
    }

    /** A point over a budget is scaled back onto it, which keeps its proportions and leaves none of the budget unspent. */
    private double @Nullable [] allowed(double[] wanted) {
        if (domain.satisfies(wanted)) {
            return domain.repair(wanted, random);
        }
        double[] point = wanted.clone();
        for (ConstraintCheck constraint : constraints) {
            double excess = constraint.excess(point);
            double[] weights = constraint.form().inputWeights();
            double spent = IntStream.range(0, point.length)
                    .mapToDouble(i -> weights[i] * (point[i] - domain.axes.get(i).low))
                    .sum();
            if (excess != 0 && Statistics.min(weights) >= 0 && spent > Math.max(0, excess)) {
                Arrays.setAll(
                        point,
                        i -> weights[i] == 0
                                ? point[i]
                                : point[i] - (point[i] - domain.axes.get(i).low) * excess / spent);
            }
        }
        double[] repaired = domain.repair(point, random);
        return repaired == null ? null : toppedUp(repaired, point);
    }

    /** Gives back the steps that rounding took, as far as the constraints allow. */
    private double[] toppedUp(double[] point, double[] wanted) {
        for (int input : Seeds.permutation(point.length, random)) {
            double value = point[input];
            if (value < wanted[input] && !domain.axes.get(input).isCategorical()) {
                point[input] = domain.axes.get(input).next(value, 1);
                point[input] = domain.satisfies(point) ? point[input] : value;
            }
        }
        return point;
    }
}
