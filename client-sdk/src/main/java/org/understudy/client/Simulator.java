package org.understudy.client;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Your simulation, as the client runs it. It must be thread-safe if runs are made in parallel. */
@FunctionalInterface
public interface Simulator {
    /**
     * Makes one run and returns its outputs by name. The run counts as failed if this throws, or if an output that the
     * objective or a requirement needs is missing, NaN or infinite, or if an output has a value that the study
     * declares a failure.
     *
     * @param seed for the run's random numbers; from 1 to 2^31 - 1. Each run has its own, unless the study has
     *     common random numbers
     */
    Map<String, ? extends @Nullable Number> simulate(Point point, long seed) throws Exception;

    /**
     * What a search calls. Override it for a simulator that picks its random streams by a replication number.
     *
     * @param replication a small number from 1 that stands for the seed
     */
    default Map<String, ? extends @Nullable Number> simulate(Point point, long seed, int replication) throws Exception {
        return simulate(point, seed);
    }
}
