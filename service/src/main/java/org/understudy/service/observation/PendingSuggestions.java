package org.understudy.service.observation;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.understudy.service.database.Pipeline;

/** What taking in observations needs to know of the suggestions that they may answer, which are made downstream. */
public interface PendingSuggestions {
    /** A pending suggestion, with the numbers of its seeds if it has any. */
    record Awaited(long id, List<Double> inputs, int replications, List<Integer> streams, boolean ofSelection) {
        public double[] point() {
            return inputs.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** Oldest first. */
    List<Awaited> pending(long studyId);

    /** Those of these ids that the study has, pending or not. */
    Set<Long> known(long studyId, Collection<Long> ids);

    /** Called in the transaction that stores their results, and so never waits for a lock. */
    void end(Pipeline pipeline, long studyId, Collection<Long> ids);

    /**
     * Tells selections which observations are theirs, in the transaction that stores them.
     *
     * @param answers by a suggestion's id, the place of its first run among those after {@code numberBefore}, from 1
     */
    void credit(Pipeline pipeline, long studyId, Map<Long, Integer> answers, long numberBefore);
}
