package org.understudy.engine.internal.search.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.space.ConstraintCheck;

/** The points that may be suggested: within the bounds, on the steps, and within the constraints after rounding. */
public final class Domain {
    private static final int ATTEMPTS_AT_A_FIRST_POINT = 300; // A bound on cost.

    // Drops the digits that a projection's rounding disturbs.
    private static final MathContext TIDY = new MathContext(12);
    // Bounds on the cost of sampling and repair.
    private static final int REJECTION_DRAWS = 30;
    private static final int REPAIRED_DRAWS = 10;
    private static final int MOVES_PER_INPUT = 8;
    private static final int PROJECTION_SWEEPS = 40;
    // Judgements: how near the boundary a repaired draw stays, and what a step to a nearby point moves.
    private static final int BOUNDARY_POWER = 3;
    private static final int MOST_INPUTS_MOVED = 6;
    private static final double LEAST_DEVIATION_IN_STEPS = 0.7;
    private static final double LEAST_LEVEL_CHANCE = 0.1;

    public final List<Axis> axes;
    private final List<ConstraintProjection> limits;
    private double[] anchor = {};

    private Domain(List<Axis> axes, List<ConstraintProjection> limits) {
        this.axes = axes;
        this.limits = limits;
    }

    public static Domain of(SearchProblem problem, List<Narrowing> narrowings) {
        Map<String, Narrowing> byInput = narrowings.stream()
                .collect(Collectors.toMap(Narrowing::input, Function.identity(), (first, last) -> last));
        Domain domain = new Domain(
                problem.space().inputs().stream()
                        .map(input -> Axis.of(input, byInput.get(input.name())))
                        .toList(),
                ConstraintCheck.all(problem.space(), problem.constraints()).stream()
                        .map(ConstraintProjection::new)
                        .toList());
        return domain.within(domain.axes)
                .orElseThrow(
                        () -> new InvalidSearchException("No point was found that meets all the constraints within the "
                                + (narrowings.isEmpty() ? "inputs'" : "requested")
                                + " bounds and steps. Loosen a constraint or widen the bounds."));
    }

    /** The same constraints on other axes; empty if no point was found that meets them. */
    public Optional<Domain> within(List<Axis> box) {
        if (!limits.stream().allMatch(limit -> limit.reaches(box))) {
            return Optional.empty();
        }
        Domain domain = new Domain(box, limits);
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < ATTEMPTS_AT_A_FIRST_POINT; attempt++) {
            double[] point = domain.repair(domain.inBox(random), random);
            if (point != null) {
                domain.anchor = point;
                return Optional.of(domain);
            }
        }
        return Optional.empty();
    }

    public List<ConstraintCheck> constraints() {
        return limits.stream().map(limit -> limit.check).toList();
    }

    public boolean contains(double[] point) {
        return IntStream.range(0, point.length)
                        .allMatch(i -> axes.get(i).gap(axes.get(i).snap(point[i]), point[i]) <= Axis.GAP_ROUNDING)
                && limits.stream().allMatch(limit -> limit.check.allows(point));
    }

    /** Whether the constraints hold exactly enough to suggest a point, whatever the bounds. */
    public boolean satisfies(double[] point) {
        for (ConstraintProjection limit : limits) {
            if (limit.excess(point) != 0) {
                return false;
            }
        }
        return true;
    }

    /** A random point: evenly spread unless the constraints leave only a sliver of the box. */
    public double[] sample(SplittableRandom random) {
        for (int attempt = 0; attempt < REJECTION_DRAWS; attempt++) {
            double[] point = inBox(random);
            if (satisfies(point)) {
                return point;
            }
        }
        for (int attempt = 0; attempt < REPAIRED_DRAWS; attempt++) {
            // Repair alone would put every point on the boundary.
            double[] edge = repair(inBox(random), random);
            double[] other = Objects.requireNonNullElse(repair(inBox(random), random), anchor);
            double share = Math.pow(random.nextDouble(), BOUNDARY_POWER);
            double[] point = edge == null
                    ? null
                    : repair(
                            Statistics.tabulate(
                                    edge.length,
                                    i -> axes.get(i).isCategorical()
                                            ? edge[i]
                                            : edge[i] * (1 - share) + other[i] * share),
                            random);
            if (point != null) {
                return point;
            }
        }
        return anchor.clone();
    }

    /** A normal step from a point, with a deviation in ranges; null if it could not be made to fit. */
    public double @Nullable [] near(double[] point, double deviation, SplittableRandom random) {
        double[] moved = point.clone();
        // Moving all of many inputs at once nearly always makes things worse.
        double share = Math.min(1, random.nextDouble(1, MOST_INPUTS_MOVED) / point.length);
        int certain = random.nextInt(point.length);
        for (int i = 0; i < point.length; i++) {
            Axis axis = axes.get(i);
            if (i != certain && random.nextDouble() > share) {
                continue;
            }
            if (!axis.isCategorical()) {
                moved[i] = axis.moved(point[i], Seeds.normal(random), deviation, LEAST_DEVIATION_IN_STEPS);
            } else if (random.nextDouble() < LEAST_LEVEL_CHANCE + deviation) {
                moved[i] = axis.at(random.nextDouble());
            }
        }
        return repair(moved, random);
    }

    /** An allowed point close to the given one, or null if none was found. */
    public double @Nullable [] repair(double[] wanted, SplittableRandom random) {
        double[] point = Statistics.tabulate(wanted.length, i -> axes.get(i).snap(wanted[i]));
        if (satisfies(point)) {
            return point;
        }
        project(point, Statistics.tabulate(point.length, i -> 1));
        Arrays.setAll(point, i -> axes.get(i).snap(point[i]));
        double[] reals = Statistics.tabulate(point.length, i -> axes.get(i).step == 0 ? 1 : 0);
        if (Statistics.max(reals) > 0) {
            project(point, reals);
        }
        for (int move = 0; move < MOVES_PER_INPUT * point.length && !satisfies(point); move++) {
            int i = random.nextInt(point.length);
            double before = violation(point);
            double value = point[i];
            int direction = random.nextBoolean() ? 1 : -1;
            for (int side = 0; side < 2; side++, direction = -direction) {
                point[i] = axes.get(i).next(value, direction);
                if (violation(point) < before) {
                    break;
                }
                point[i] = value;
            }
        }
        // An equality otherwise gives 1.9999999999999998 one time and 2 the next, as if they were two points.
        double[] tidy =
                Statistics.tabulate(point.length, i -> axes.get(i).snap(new BigDecimal(point[i], TIDY).doubleValue()));
        return satisfies(tidy) ? tidy : satisfies(point) ? point : null;
    }

    /** Every allowed point; empty if the box holds more than {@code most}. */
    public Optional<List<double[]>> enumerate(int most) {
        double size = axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
        if (size > most) {
            return Optional.empty();
        }
        List<double[]> points = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            double[] point = new double[axes.size()];
            int rest = index;
            for (int i = 0; i < point.length; i++) {
                int values = (int) axes.get(i).size();
                point[i] = axes.get(i).value(rest % values);
                rest /= values;
            }
            if (satisfies(point)) {
                points.add(point);
            }
        }
        return Optional.of(points);
    }

    /** In ranges. */
    public double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Statistics.square(axes.get(i).gap(a[i], b[i]));
        }
        return sum;
    }

    /** How many inputs have more than one value. */
    public int freeInputs() {
        return (int) axes.stream().filter(axis -> axis.size() > 1).count();
    }

    private double[] inBox(SplittableRandom random) {
        return Statistics.tabulate(axes.size(), i -> axes.get(i).at(random.nextDouble()));
    }

    private void project(double[] point, double[] mobility) {
        for (int sweep = 0; sweep < PROJECTION_SWEEPS && !satisfies(point); sweep++) {
            limits.forEach(limit -> limit.project(point, axes, mobility));
        }
    }

    private double violation(double[] point) {
        return limits.stream()
                .mapToDouble(limit -> limit.violation(point, axes))
                .sum();
    }
}
