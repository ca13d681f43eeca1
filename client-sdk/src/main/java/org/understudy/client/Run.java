package org.understudy.client;

import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Observation;

/** A finished run, with the key under which it is stored once however often it is sent. */
final class Run {
    final String key = Connection.newKey();
    final Observation observation;
    /** NaN if the run failed. */
    final double objective;

    final @Nullable Throwable failure;

    Run(Observation observation, double objective, @Nullable Throwable failure) {
        this.observation = observation;
        this.objective = objective;
        this.failure = failure;
    }
}
