package org.understudy.client;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Observation;

/** A finished run, with the key under which it is stored once however often it is sent. */
final class Run {
    final String key = Connection.newKey();
    final Observation observation;
    /** Empty if the run failed, or was made for targets. */
    final List<Double> objectives;

    final @Nullable Throwable failure;

    Run(Observation observation, List<Double> objectives, @Nullable Throwable failure) {
        this.observation = observation;
        this.objectives = objectives;
        this.failure = failure;
    }
}
