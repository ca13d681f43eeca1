package org.understudy.engine.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/**
 * What is searched for, and where.
 *
 * @param objectives without any, only the strategies that need none can be used; several are traded against each other
 * @param commonRandomNumbers whether different points may be run with the same seed
 */
public record SearchProblem(
        Space space,
        List<Objective> objectives,
        List<Constraint> constraints,
        List<Requirement> requirements,
        boolean commonRandomNumbers) {

    public SearchProblem(
            Space space, @Nullable Objective objective, List<Constraint> constraints, List<Requirement> requirements) {
        this(space, objective == null ? List.of() : List.of(objective), constraints, requirements, false);
    }

    public SearchProblem {
        objectives = List.copyOf(objectives);
        constraints = List.copyOf(constraints);
        requirements = List.copyOf(requirements);
    }

    public boolean hasSeveralObjectives() {
        return objectives.size() > 1;
    }

    /** Whether an objective or a requirement is about single runs and not about their mean. */
    public boolean isAboutRisk() {
        return objectives.stream().anyMatch(objective -> objective.quantile() != null)
                || requirements.stream().anyMatch(requirement -> requirement.share() != null);
    }
}
