package org.understudy.client;

import org.understudy.client.api.SelectionsApi.StartSelectionOptions;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SuggestionRequest;

/** A study's selections, each of which finds the best of some candidates with a guarantee. Thread-safe. */
public final class Selections {
    private final Connection connection;
    private final Study study;

    Selections(Connection connection, Study study) {
        this.connection = connection;
        this.study = study;
    }

    /** Starts one among given candidates or the search's leaders. It makes no run; pass its id to {@link #run}. */
    public Selection start(SelectionRequest request) {
        Values.checkSelectionRequest(request);
        StartSelectionOptions once = new StartSelectionOptions().idempotencyKey(Connection.newKey());
        return connection.retrying(() -> connection.selections.startSelection(study.name(), request, once));
    }

    /**
     * Makes the runs that a selection needs, as {@link Study#optimize} does for a search. Called again, from any process,
     * it goes on from the stored runs.
     *
     * @param budget the most runs to make in this call, counting failed ones
     * @return the selection afterwards. If the budget ran out first, it is still running and has no winner
     */
    public Selection run(long id, Simulator simulator, int budget, int parallelism) {
        study.optimize(simulator, budget, parallelism, new SuggestionRequest().selection(id), progress -> {});
        return get(id);
    }

    /** Who is still in, or who won. */
    public Selection get(long id) {
        return connection.retrying(() -> connection.selections.getSelection(study.name(), id));
    }

    /**
     * Ends one without a winner. Its runs stay.
     *
     * @throws ConflictException if it is decided
     */
    public Selection cancel(long id) {
        return connection.retrying(() -> connection.selections.cancelSelection(study.name(), id));
    }
}
