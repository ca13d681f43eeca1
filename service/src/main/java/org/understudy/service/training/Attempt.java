package org.understudy.service.training;

import org.jspecify.annotations.Nullable;
import org.understudy.service.registry.TrainingSpec;

/** One run of a training. Its number fences off a replica that was given up for dead but goes on working. */
record Attempt(
        long jobId,
        long studyId,
        int number,
        TrainingSpec recipe,
        boolean automatic,
        @Nullable String requestedBy,
        double timeLimitSeconds) {}
