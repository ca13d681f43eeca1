package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.NumberRange;

/** Where a model came from. It saw the observations in sight, except those withdrawn. */
public record Origin(
        long trainingId,
        Recipe recipe,
        boolean automatic,
        @Nullable String requestedBy,
        Sight sight,
        List<NumberRange> withdrawn,
        @Nullable Integer warmStartVersion,
        double seconds) {}
