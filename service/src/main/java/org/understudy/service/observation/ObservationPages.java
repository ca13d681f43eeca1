package org.understudy.service.observation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ObservationPage;
import org.understudy.service.api.model.StoredObservation;
import org.understudy.service.study.Study;
import org.understudy.service.web.ConcurrencyLimiter;

/** Shows stored observations a page at a time. */
@Service
public class ObservationPages {
    private static final int MAX_AT_ONCE = 4; // Each may read a whole study. A quarter of the connection pool.
    private static final Duration PATIENCE = Duration.ofSeconds(5); // For a turn: quick clicks should not be refused.
    private static final Duration TIMEOUT = Duration.ofSeconds(20); // Two statements end within a proxy's usual minute.

    private final StoredRuns runs;
    private final DataSnapshots snapshots;
    private final ObservationFinder finder;
    private final ConcurrencyLimiter limiter = new ConcurrencyLimiter(
            MAX_AT_ONCE,
            "The service is sorting or filtering " + MAX_AT_ONCE + " lists of observations already. Try again shortly.",
            PATIENCE);

    ObservationPages(StoredRuns runs, DataSnapshots snapshots, ObservationFinder finder) {
        this.runs = runs;
        this.snapshots = snapshots;
        this.finder = finder;
    }

    public ObservationPage page(Study study, long after, int limit) {
        DataSnapshot snapshot = snapshots.of(study);
        long total = snapshot.lastNumber();
        long last = Math.min(total, Math.min(after, total) + Math.min(limit, StoredRuns.rowsAtOnce(study)));
        return show(snapshot, runs.inStudy(study, after, last)).next(last < total ? last : null);
    }

    /** Sorted and filtered as a request's parameters say. */
    public ObservationPage matching(Study study, Map<String, String[]> parameters, long skip, int limit) {
        DataSnapshot snapshot = snapshots.of(study);
        ObservationQuery query = ObservationQuery.parse(snapshot.study().space(), parameters);
        int rows = Math.min(limit, StoredRuns.rowsAtOnce(study));
        ObservationFinder.Matches matches = limiter.callBefore(
                System.nanoTime() + PATIENCE.toNanos(), () -> finder.find(snapshot, query, skip, rows, TIMEOUT));
        long next = skip + matches.numbers().size();
        return show(snapshot, runs.numbered(study, matches.numbers()))
                .total(matches.total())
                .next(next < matches.total() ? next : null);
    }

    private static ObservationPage show(DataSnapshot snapshot, List<StoredRuns.Entry> entries) {
        return new ObservationPage(entries.stream()
                .map(entry -> show(snapshot.study().space(), entry)
                        .withdrawn(snapshot.withdrawn().contains(entry.number()) ? true : null))
                .toList());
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
