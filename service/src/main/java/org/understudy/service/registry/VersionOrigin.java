package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.NumberRange;

/** Where a model came from. It was trained on the observations of {@code dataVersion}, except those withdrawn. */
public record VersionOrigin(
        long trainingId,
        TrainingSpec spec,
        boolean automatic,
        @Nullable String requestedBy,
        DataVersion dataVersion,
        List<NumberRange> withdrawn,
        @Nullable Integer warmStartVersion,
        double seconds) {}
