package org.understudy.service.registry;

import org.jspecify.annotations.Nullable;

/** JSON has no NaN and no infinity, so a figure that the engine cannot give is left out. */
public final class Finite {
    private Finite() {}

    public static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
