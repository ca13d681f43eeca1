package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.NumberRange;

/** Where a model came from. It saw the observations in sight, except those withdrawn. */
public record VersionOrigin(
        long trainingId,
        TrainingSpec recipe,
        boolean automatic,
        @Nullable String requestedBy,
        DataVersion sight,
        List<NumberRange> withdrawn,
        @Nullable Integer warmStartVersion,
        double seconds) {}
