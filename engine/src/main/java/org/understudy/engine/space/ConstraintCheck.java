package org.understudy.engine.space;

import java.util.List;
import org.understudy.engine.Internal;

/** A constraint with its inputs looked up. The one judge of whether a point keeps to it. */
@Internal
public record ConstraintCheck(LinearForm form, double min, double max) {
    /** Files keep about ten digits, so a breach below this share of the terms is taken for rounding. */
    private static final double ROUNDING = 1e-9;

    public static List<ConstraintCheck> all(Space space, List<Constraint> constraints) {
        return constraints.stream()
                .map(constraint -> new ConstraintCheck(
                        new LinearForm(space, constraint.terms()), constraint.min(), constraint.max()))
                .toList();
    }

    public static boolean allAllow(List<ConstraintCheck> constraints, double[] point) {
        for (ConstraintCheck constraint : constraints) {
            if (!constraint.allows(point)) {
                return false;
            }
        }
        return true;
    }

    public boolean allows(double[] point) {
        return Math.abs(excess(point)) <= ROUNDING * form.magnitude(point);
    }

    /** By how much the sum is too high, or if negative too low. */
    public double excess(double[] point) {
        double sum = form.inputPart(point);
        return sum - Math.max(min, Math.min(max, sum));
    }
}
