package org.understudy.service.registry;

import java.util.OptionalDouble;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.insight.Evidence;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Keeps the filter from holding candidates against a best that the study's bounds, levels or constraints now rule out. */
final class FeasibleBest {

    private FeasibleBest() {}

    /**
     * The best prediction among the model's points that the study allows; infinitely bad if it allows none, and empty if
     * it allows the best of all.
     */
    static OptionalDouble of(Study study, Metamodel model, Filter filter) {
        Objective objective = study.requireObjectives().get(0);
        int output = objective.terms().keySet().stream()
                .mapToInt(model.space()::outputIndex)
                .max()
                .orElseThrow();
        double ofAll = Double.POSITIVE_INFINITY;
        double ofAllowed = Double.POSITIVE_INFINITY;
        for (Evidence.Case known : Evidence.of(model, output).cases()) {
            double[] point =
                    known.inputs().stream().mapToDouble(Double::doubleValue).toArray();
            double loss = objective.sign()
                    * filter.sigma(point, null, 0).decisions().get(0).predicted();
            ofAll = Math.min(ofAll, loss);
            if (allows(study, point)) {
                ofAllowed = Math.min(ofAllowed, loss);
            }
        }
        return ofAllowed > ofAll ? OptionalDouble.of(objective.sign() * ofAllowed) : OptionalDouble.empty();
    }

    static boolean allows(Study study, double[] point) {
        Space space = study.space();
        for (int column = 0; column < point.length; column++) {
            Input input = space.inputs().get(column);
            if (point[column] < input.min() - Values.ROUNDING * Math.abs(input.min())
                    || point[column] > input.max() + Values.ROUNDING * Math.abs(input.max())
                    || (input.isCategorical() && study.isRetired(input, (int) point[column]))) {
                return false;
            }
        }
        return ConstraintCheck.allAllow(ConstraintCheck.all(space, study.constraints()), point);
    }
}
