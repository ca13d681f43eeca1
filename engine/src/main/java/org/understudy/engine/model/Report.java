package org.understudy.engine.model;

import java.util.List;

/**
 * How a model was made and how good it is.
 *
 * @param outputs only those that had data
 * @param recognised the share of held-out points with every output within its tolerance; NaN if they are too few
 */
public record Report(
        String method,
        int points,
        long runs,
        boolean warmStarted,
        boolean stoppedEarly,
        List<OutputReport> outputs,
        double recognised) {}
