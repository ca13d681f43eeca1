package org.understudy.service.observation;

import java.util.List;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** A constraint with its inputs looked up, for checking many runs. */
public final class ConstraintCheck {
    private final Constraint constraint;
    private final int[] inputs;
    private final double[] weights;

    private ConstraintCheck(Space space, Constraint constraint) {
        this.constraint = constraint;
        inputs =
                constraint.terms().keySet().stream().mapToInt(space::inputIndex).toArray();
        weights = constraint.terms().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    public static List<ConstraintCheck> all(Study study) {
        return study.constraints().stream()
                .map(constraint -> new ConstraintCheck(study.space(), constraint))
                .toList();
    }

    public boolean allows(double[] point) {
        double slack = 0;
        for (int term = 0; term < inputs.length; term++) {
            slack += Values.ROUNDING * Math.abs(weights[term] * point[inputs[term]]);
        }
        double sum = sum(point);
        return sum >= constraint.min() - slack && sum <= constraint.max() + slack;
    }

    /** How a point that is not allowed breaks it. */
    public String breach(double[] point) {
        double sum = sum(point);
        return "its terms sum to " + Values.text(sum) + " and the limit is "
                + Values.text(sum < constraint.min() ? constraint.min() : constraint.max());
    }

    private double sum(double[] point) {
        double sum = 0;
        for (int term = 0; term < inputs.length; term++) {
            sum += weights[term] * point[inputs[term]];
        }
        return sum;
    }
}
