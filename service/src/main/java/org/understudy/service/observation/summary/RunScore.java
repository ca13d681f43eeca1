package org.understudy.service.observation.summary;

import java.util.List;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Study;

/** What a single run is worth by its study's objective, constraints and requirements. */
final class RunScore {
    private static final double ROUNDING = 1e-12;

    private record Limit(int output, double min, double max) {
        boolean allows(double[] outputs) {
            double rounding = ROUNDING * Math.abs(outputs[output]);
            return outputs[output] >= min - rounding && outputs[output] <= max + rounding;
        }
    }

    private final LinearForm form;
    private final List<ConstraintCheck> constraints;
    private final List<Limit> requirements;
    private final double sign;

    RunScore(Study study, Objective objective) {
        Space space = study.space();
        form = new LinearForm(space, objective.terms());
        constraints = ConstraintCheck.all(space, study.constraints());
        requirements = study.requirements().stream()
                .map(limit -> new Limit(space.outputIndex(limit.output()), limit.min(), limit.max()))
                .toList();
        sign = objective.sign();
    }

    /** The objective, negated if more is better. NaN if an output is missing or a limit is broken. */
    double cost(double[] inputs, double[] outputs) {
        if (!ConstraintCheck.allAllow(constraints, inputs)) {
            return Double.NaN;
        }
        for (Limit requirement : requirements) {
            if (!requirement.allows(outputs)) {
                return Double.NaN;
            }
        }
        double sum = form.value(inputs, output -> outputs[output]);
        return Double.isFinite(sum) ? sign * sum : Double.NaN;
    }

    /** The objective that gives this cost. */
    double value(double cost) {
        return sign * cost;
    }
}
