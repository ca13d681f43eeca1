package org.understudy.engine.internal.search;

import org.understudy.engine.search.Advice;

/** Independent random points. */
public final class RandomDesign {
    private RandomDesign() {}

    public static Advice advise(Situation situation) {
        Draft draft = new Draft(situation);
        fill(situation, draft, "Drawn at random.");
        return draft.advice(null);
    }

    /** Meets the rest of a request, as far as untried points are found. */
    static void fill(Situation situation, Draft draft, String reason) {
        Untried untried = new Untried(situation, situation.domain);
        while (draft.missing() > 0) {
            double[] point = untried.draw();
            if (point == null) {
                return;
            }
            draft.add(point, reason);
        }
    }
}
