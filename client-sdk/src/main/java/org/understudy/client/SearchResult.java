package org.understudy.client;

import org.understudy.client.model.Best;

/** What {@link Study#optimize} found, and what it spent. */
public final class SearchResult {
    /** Why a search ended. */
    public enum Ending {
        BUDGET_SPENT,
        /** Nothing was left to suggest. */
        EXHAUSTED,
        /** By {@link SearchProgress#stop()}. */
        STOPPED
    }

    private final Best best;
    private final int runs;
    private final int failures;
    private final Ending ending;

    SearchResult(Best best, int runs, int failures, Ending ending) {
        this.best = best;
        this.runs = runs;
        this.failures = failures;
        this.ending = ending;
    }

    /** The study's recommendation at the end, from all its observations and over all its bounds. */
    public Best best() {
        return best;
    }

    /** The runs that this search made, with the failed ones. */
    public int runs() {
        return runs;
    }

    public int failures() {
        return failures;
    }

    public Ending ending() {
        return ending;
    }

    @Override
    public String toString() {
        return best.getInputs() + " with a predicted " + best.getPredicted() + " after " + runs + " runs (" + failures
                + " failed, " + ending + ")";
    }
}
