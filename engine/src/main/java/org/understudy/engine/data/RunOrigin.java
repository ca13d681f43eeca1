package org.understudy.engine.data;

import org.jspecify.annotations.Nullable;

/**
 * Which run some results came from.
 *
 * @param number the observation's, rising from run to run
 */
public record RunOrigin(
        long number, @Nullable Long seed, @Nullable Integer replication) {}
