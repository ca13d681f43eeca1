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
    private final DataSnapshots snapshots;

    ObservationPages(StoredRuns runs, DataSnapshots snapshots) {
        this.runs = runs;
        this.snapshots = snapshots;
    }

    public ObservationPage page(Study study, long after, int limit) {
        DataSnapshot snapshot = snapshots.of(study);
        long total = snapshot.lastNumber();
        long last = Math.min(total, Math.min(after, total) + Math.min(limit, StoredRuns.rowsAtOnce(study)));
        List<StoredObservation> observations = runs.inStudy(study, after, last).stream()
                .map(entry -> show(snapshot.study().space(), entry)
                        .withdrawn(snapshot.withdrawn().contains(entry.number()) ? true : null))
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
