package org.understudy.client;

import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Best;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionRequest;

/** What {@link Study#optimize} found, and what it spent. */
public final class SearchResult {
    /** Why a search ended. */
    public enum Ending {
        BUDGET_SPENT,
        /** Nothing was left to suggest, or the selection has ended. */
        EXHAUSTED,
        /** By {@link SearchProgress#stop()}. */
        STOPPED
    }

    private final Search search;
    private final @Nullable Best best;
    private final int runs;
    private final int failures;
    private final Ending ending;

    SearchResult(Search search, @Nullable Best best, int runs, int failures, Ending ending) {
        this.search = search;
        this.best = best;
        this.runs = runs;
        this.failures = failures;
        this.ending = ending;
    }

    /**
     * The study's recommendation at the end, from all its observations and over all its bounds. With several objectives it
     * is one design of {@link Study#front()}. After runs for targets or a selection it is {@link Study#best()}, asked now.
     */
    public Best best() {
        return best == null ? search.study().best() : best;
    }

    /**
     * Finishes the search with a selection, usually among its leaders, with the same simulator and parallelism.
     * Leaders come from the whole study, so after a search with {@code bounds} or {@code fixed} give candidates.
     *
     *
     * @param budget the most runs to make for it
     * @return as {@link Selections#run}
     */
    public Selection thenSelect(SelectionRequest request, int budget) {
        return search.select(request, budget);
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
        return (best == null ? "" : best.getInputs() + " with a predicted " + best.getPredicted() + " after ") + runs
                + " runs (" + failures + " failed, " + ending + ")";
    }
}
