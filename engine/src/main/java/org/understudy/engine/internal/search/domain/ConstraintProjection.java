package org.understudy.engine.internal.search.domain;

import java.util.List;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.space.ConstraintCheck;

/** Moves points onto one constraint. */
final class ConstraintProjection {
    /** A suggestion keeps to a constraint as exactly as doubles allow, since the user's own check may forgive less than ours. */
    private static final double ROUNDING = 1e-13;

    /** How far inside a limit a point is put, as a share of the terms, so that rounding leaves it there. */
    private static final double MARGIN = 1e-11;

    final ConstraintCheck check;
    private final double[] weights;

    ConstraintProjection(ConstraintCheck check) {
        this.check = check;
        weights = check.form().inputWeights();
    }

    double excess(double[] point) {
        double excess = check.excess(point);
        return Math.abs(excess) <= ROUNDING * check.form().magnitude(point) ? 0 : excess;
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

        for (int i = 0; i < point.length; i++) {
            Axis axis = axes.get(i);
            boolean blocked = weights[i] * excess > 0 ? point[i] <= axis.low : point[i] >= axis.high;
            double reach = axis.halfRangeAt(point[i]);
            direction[i] = blocked || weights[i] == 0 ? 0 : mobility[i] * weights[i] * reach * (reach / widest);
        }
        double margin = Math.copySign(
                Math.min(MARGIN * check.form().magnitude(point), (check.max() - check.min()) / 2), excess);
        double length = (excess + margin) / VectorOps.dot(direction, weights, 0, point.length);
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
