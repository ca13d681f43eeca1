package org.understudy.service.observation.summary;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Study;

/** What a single run is worth by its study's objectives, constraints and requirements. */
final class RunScore {
    private static final double ROUNDING = 1e-12;

    private record Limit(int output, double min, double max) {
        boolean allows(double[] outputs) {
            double rounding = ROUNDING * Math.abs(outputs[output]);
            return outputs[output] >= min - rounding && outputs[output] <= max + rounding;
        }
    }

    private final List<Objective> objectives;
    private final List<LinearForm> forms;
    private final List<ConstraintCheck> constraints;
    private final List<Limit> requirements;

    RunScore(Study study) {
        Space space = study.space();
        objectives = study.requireObjectives();
        forms = objectives.stream()
                .map(objective -> new LinearForm(space, objective.terms()))
                .toList();
        constraints = ConstraintCheck.all(space, study.constraints());
        requirements = study.requirements().stream()
                .map(limit -> new Limit(space.outputIndex(limit.output()), limit.min(), limit.max()))
                .toList();
    }

    /** The objectives, negated if more is better. Null if an output is missing or a limit is broken. */
    double @Nullable [] costs(double[] inputs, double[] outputs) {
        if (!ConstraintCheck.allAllow(constraints, inputs)) {
            return null;
        }
        for (Limit requirement : requirements) {
            if (!requirement.allows(outputs)) {
                return null;
            }
        }
        double[] costs = new double[forms.size()];
        for (int at = 0; at < costs.length; at++) {
            costs[at] = objectives.get(at).sign() * forms.get(at).value(inputs, output -> outputs[output]);
            if (!Double.isFinite(costs[at])) {
                return null;
            }
        }
        return costs;
    }

    /** The first of them, or NaN. */
    double firstCost(double[] inputs, double[] outputs) {
        double[] costs = costs(inputs, outputs);
        return costs == null ? Double.NaN : costs[0];
    }

    /** The objectives that give these costs. */
    List<Double> values(double[] costs) {
        return IntStream.range(0, costs.length)
                .mapToObj(at -> objectives.get(at).sign() * costs[at])
                .toList();
    }
}
