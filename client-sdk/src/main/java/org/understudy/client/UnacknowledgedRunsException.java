package org.understudy.client;

import java.util.List;
import org.understudy.client.model.Observation;

/** Finished runs could not be stored, so they are handed back. The cause says why. */
public final class UnacknowledgedRunsException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    private final transient List<Observation> runs;

    UnacknowledgedRunsException(List<Observation> runs, UnderstudyException cause) {
        super(
                cause.status(),
                "The service has not confirmed " + runs.size() + " of the finished runs; take them from"
                        + " unacknowledged(). " + cause.getMessage(),
                cause);
        this.runs = List.copyOf(runs);
    }

    /** Oldest first. After an outage the service may hold some nevertheless; their seeds tell them apart. */
    public List<Observation> unacknowledged() {
        return runs;
    }
}
