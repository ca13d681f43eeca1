package org.understudy.service.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** A study's checked definition in the engine's terms. */
public record Study(
        long id,
        String name,
        Space space,
        @Nullable Objective objective,
        boolean automaticTraining,
        List<InputConstraint> constraints) {

    public Study {
        constraints = List.copyOf(constraints);
    }
}
