package org.understudy.service.observation;

import java.util.List;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ObservationPage;
import org.understudy.service.api.model.StoredObservation;
import org.understudy.service.study.Study;

/** Shows stored observations a page at a time. */
@Service
public class ObservationPages {
    private final StoredRuns runs;
    private final DataSnapshots extents;

    ObservationPages(StoredRuns runs, DataSnapshots extents) {
        this.runs = runs;
        this.extents = extents;
    }

    public ObservationPage page(Study study, long after, int limit) {
        DataSnapshot extent = extents.of(study);
        long total = extent.lastNumber();
        long last = Math.min(total, Math.min(after, total) + Math.min(limit, StoredRuns.rowsAtOnce(study)));
        List<StoredObservation> observations = runs.inStudy(study, after, last).stream()
                .map(entry -> show(extent.study().space(), entry)
                        .withdrawn(extent.withdrawn().contains(entry.number()) ? true : null))
                .toList();
        return new ObservationPage(observations).next(last < total ? last : null);
    }

    private static StoredObservation show(Space space, StoredRuns.Entry entry) {
        Run run = entry.run();
        return new StoredObservation(
                        entry.number(),
                        run.namedInputs(space),
                        run.namedOutputs(space),
                        run.failed(),
                        entry.receivedAt())
                .upload(entry.uploadId())
                .seed(run.seed())
                .replication(run.replication())
                .count(run.count())
                .variances(run.namedVariances(space));
    }
}
