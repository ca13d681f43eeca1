package org.understudy.service.observation.summary;

import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.Improvement;
import org.understudy.service.api.model.Progress;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/** Finds the observations that beat all before them. */
@Service
public class ProgressHistory {
    private static final int MOST = 1000;
    private static final long CACHE_BYTES = 8 << 20;

    private final DataSnapshots snapshots;
    private final IncrementalCache<Improvements> cache;

    ProgressHistory(StoredRuns runs, DataSnapshots snapshots) {
        this.snapshots = snapshots;
        cache = new IncrementalCache<>(runs, CACHE_BYTES, snapshot -> new Improvements(snapshot.study()));
    }

    /** Of the observations in use. One that failed, or breaks a constraint or a requirement, sets no record. */
    public Progress of(Study study) {
        return cache.read(snapshots.of(study), (found, seen) -> new Progress(found.runs, List.copyOf(found.records)));
    }

    private static final class Improvements implements IncrementalCache.Summary {
        private final RunScore score;
        private final List<Improvement> records = new ArrayList<>();
        private double least = Double.POSITIVE_INFINITY;
        private long runs;

        Improvements(Study study) {
            score = new RunScore(study, study.requireObjectives().get(0));
        }

        @Override
        public void add(long number, Run run) {
            runs += run.runs();
            double cost = run.failed() ? Double.NaN : score.cost(run.inputs(), run.outputs());
            if (cost < least) {
                least = cost;
                if (records.size() == MOST) {
                    thin();
                }
                records.add(new Improvement(runs, number, score.value(cost)));
            }
        }

        @Override
        public long bytes() {
            return 4096 + 100L * records.size();
        }

        private void thin() {
            for (int i = 0; i < MOST / 2; i++) {
                records.set(i, records.get(2 * i));
            }
            records.subList(MOST / 2, MOST).clear();
        }
    }
}
