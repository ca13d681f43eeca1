package org.understudy.service.training;

import org.jspecify.annotations.Nullable;
import org.understudy.service.registry.TrainingSpec;

/** One run of a training. Its number is a fencing token against a replica that is presumed dead but still works. */
record Attempt(
        long jobId,
        long studyId,
        int number,
        TrainingSpec spec,
        boolean automatic,
        @Nullable String requestedBy,
        double timeLimitSeconds) {}
