package org.understudy.engine.internal.search;

import java.util.List;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Space;

/** One constraint, by the inputs' positions. */
final class LinearLimit {
    private final double[] weights;
    private final double min;
    private final double max;

    LinearLimit(Space space, Constraint constraint) {
        weights = space.inputs().stream()
                .mapToDouble(input -> constraint.terms().getOrDefault(input.name(), 0.0))
                .toArray();
        min = constraint.min();
        max = constraint.max();
    }

    /** By how much the sum is too high, or if negative too low. Rounding in the last digits does not count. */
    double excess(double[] point) {
        double sum = 0;
        double size = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * point[i];
            size += Math.abs(weights[i] * point[i]);
        }
        double excess = sum - Statistics.clamp(sum, min, max);
        return Math.abs(excess) <= 1e-13 * size ? 0 : excess;
    }

    /** Whether the sum can be within its limits anywhere in the box, were there no steps. */
    boolean reaches(List<Axis> box) {
        return excess(Statistics.tabulate(weights.length, i -> weights[i] > 0 ? box.get(i).low : box.get(i).high)) <= 0
                && excess(Statistics.tabulate(weights.length, i -> weights[i] > 0 ? box.get(i).high : box.get(i).low))
                        >= 0;
    }

    /** Moves the inputs that can still move, by their mobility, until the sum is just inside or they reach their bounds. */
    void project(double[] point, List<Axis> axes, double[] mobility) {
        double excess = excess(point);
        if (excess == 0) {
            return;
        }
        double widest = axes.stream().mapToDouble(Axis::halfRange).max().orElseThrow() + Double.MIN_NORMAL;
        double[] direction = new double[point.length];
        double size = 0;
        for (int i = 0; i < point.length; i++) {
            Axis axis = axes.get(i);
            boolean blocked = weights[i] * excess > 0 ? point[i] <= axis.low : point[i] >= axis.high;
            direction[i] = blocked || weights[i] == 0
                    ? 0
                    : mobility[i] * weights[i] * axis.halfRange() * (axis.halfRange() / widest);
            size += Math.abs(weights[i] * point[i]);
        }
        double margin = Math.copySign(Math.min(1e-11 * size, (max - min) / 2), excess);
        double length = (excess + margin) / Kernels.dot(direction, weights, 0, point.length);
        for (int i = 0; i < point.length && Double.isFinite(length); i++) {
            point[i] = Statistics.clamp(point[i] - length * direction[i], axes.get(i).low, axes.get(i).high);
        }
    }

    /** The excess as a share of the most that the sum can vary, so that constraints compare. */
    double violation(double[] point, List<Axis> axes) {
        double reach = Double.MIN_NORMAL;
        for (int i = 0; i < weights.length; i++) {
            reach += Math.abs(weights[i]) * axes.get(i).halfRange();
        }
        return Math.abs(excess(point)) / reach;
    }
}
