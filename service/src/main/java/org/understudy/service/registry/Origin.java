package org.understudy.service.registry;

import org.jspecify.annotations.Nullable;

/** Where a model came from. It saw the observations numbered up to {@code lastObservation}. */
public record Origin(
        long trainingId,
        Recipe recipe,
        boolean automatic,
        @Nullable String requestedBy,
        long lastObservation,
        @Nullable Integer warmStartVersion,
        double seconds) {}
