package org.understudy.engine.internal.search;

import org.understudy.engine.search.Advice;

/** Independent random points. */
public final class RandomDesign {
    private RandomDesign() {}

    public static Advice advise(SearchContext context) {
        SuggestionBatch batch = new SuggestionBatch(context);
        fill(context, batch, "Drawn at random.");
        return batch.advice(null);
    }

    /** Meets the rest of a request, as far as untried points are found. */
    public static void fill(SearchContext context, SuggestionBatch batch, String reason) {
        UntriedPoints untried = new UntriedPoints(context, context.domain);
        while (batch.missing() > 0) {
            double[] point = untried.draw();
            if (point == null) {
                return;
            }
            batch.add(point, reason);
        }
    }
}
