package org.understudy.client;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Your simulation, as the client runs it. It must be thread-safe if runs are made in parallel. */
@FunctionalInterface
public interface Simulator {
    /**
     * Makes one run and returns its outputs by name. The run counts as failed if this throws, or if an output that the
     * objective or a requirement needs is missing, NaN or infinite.
     *
     * @param seed for the run's random numbers; each run has its own, from 0 to 2^48 - 1
     */
    Map<String, ? extends @Nullable Number> simulate(Point point, long seed) throws Exception;
}
