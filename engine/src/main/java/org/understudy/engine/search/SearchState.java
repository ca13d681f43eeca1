package org.understudy.engine.search;

import java.util.List;
import org.understudy.engine.data.Dataset;

/**
 * What has been tried.
 *
 * @param data the runs that succeeded; may be empty
 * @param failed a point for each run that failed
 * @param pending a point for each suggestion that is being simulated
 */
public record SearchState(Dataset data, List<double[]> failed, List<double[]> pending) {
    public SearchState {
        failed = List.copyOf(failed);
        pending = List.copyOf(pending);
    }
}
