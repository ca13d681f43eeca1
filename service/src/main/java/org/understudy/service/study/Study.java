package org.understudy.service.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** A study's checked definition in the engine's terms. */
public record Study(
        long id,
        String name,
        Space space,
        @Nullable Objective objective,
        boolean automaticTraining,
        List<Constraint> constraints,
        List<Requirement> requirements) {

    public Study {
        constraints = List.copyOf(constraints);
        requirements = List.copyOf(requirements);
    }

    public SearchProblem problem() {
        return new SearchProblem(space, objective, constraints, requirements);
    }

    /** For the calls that compare points, which a study without an objective refuses. */
    public Objective requireObjective() {
        if (objective == null) {
            throw ApiException.conflict("Study " + Quoted.of(name)
                    + " has no objective, so no point is better than another. Create the study with"
                    + " \"objective\": {\"output\": NAME, \"goal\": \"minimize\"} or \"maximize\".");
        }
        return objective;
    }
}
