package org.understudy.engine.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/** What is searched for, and where. Without an objective only the strategies that need none can be used. */
public record SearchProblem(
        Space space, @Nullable Objective objective, List<Constraint> constraints, List<Requirement> requirements) {
    public SearchProblem {
        constraints = List.copyOf(constraints);
        requirements = List.copyOf(requirements);
    }
}
