package org.understudy.engine.internal.search;

import org.understudy.engine.search.Advice;

/** The {@code target} strategy. */
public final class TargetRuns {

    private TargetRuns() {}

    public static Advice advise(SearchContext context) {
        return VarianceReduction.advise(context);
    }
}
