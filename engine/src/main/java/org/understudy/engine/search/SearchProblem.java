package org.understudy.engine.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/** What is searched for, and where. Without an objective only the strategies that need none can be used.
 *
 * @param commonRandomNumbers whether different points may be run with the same seed
 */
public record SearchProblem(
        Space space,
        @Nullable Objective objective,
        List<Constraint> constraints,
        List<Requirement> requirements,
        boolean commonRandomNumbers) {
    public SearchProblem(
            Space space, @Nullable Objective objective, List<Constraint> constraints, List<Requirement> requirements) {
        this(space, objective, constraints, requirements, false);
    }

    public SearchProblem {
        constraints = List.copyOf(constraints);
        requirements = List.copyOf(requirements);
    }
}
