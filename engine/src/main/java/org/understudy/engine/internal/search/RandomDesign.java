package org.understudy.engine.internal.search;

import org.understudy.engine.search.Advice;

/** Independent random points. */
public final class RandomDesign {
    private RandomDesign() {}

    public static Advice advise(SearchContext context) {
        SuggestionBatch draft = new SuggestionBatch(context);
        fill(context, draft, "Drawn at random.");
        return draft.advice(null);
    }

    /** Meets the rest of a request, as far as untried points are found. */
    public static void fill(SearchContext context, SuggestionBatch draft, String reason) {
        UntriedPoints untried = new UntriedPoints(context, context.domain);
        while (draft.missing() > 0) {
            double[] point = untried.draw();
            if (point == null) {
                return;
            }
            draft.add(point, reason);
        }
    }
}
