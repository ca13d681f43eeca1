package org.understudy.engine.search;

import java.util.List;
import org.understudy.engine.data.Dataset;

/**
 * What has been tried.
 *
 * @param data the runs that succeeded; may be empty
 * @param failed a point for each run that failed
 * @param pending a point for each suggestion that is being simulated
 * @param pendingStreams with common random numbers, the {@link Suggestion#streams} of each pending point; otherwise none
 */
public record SearchState(
        Dataset data, List<double[]> failed, List<double[]> pending, List<List<Integer>> pendingStreams) {
    public SearchState(Dataset data, List<double[]> failed, List<double[]> pending) {
        this(data, failed, pending, List.of());
    }

    public SearchState {
        failed = List.copyOf(failed);
        pending = List.copyOf(pending);
        pendingStreams = List.copyOf(pendingStreams);
    }
}
