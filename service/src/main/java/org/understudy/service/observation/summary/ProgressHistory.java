package org.understudy.service.observation.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Service;
import org.understudy.engine.front.Hypervolume;
import org.understudy.engine.front.Pareto;
import org.understudy.service.api.model.Improvement;
import org.understudy.service.api.model.Progress;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/** Finds the observations that none before them equals or beats in every objective. */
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
        return cache.read(snapshots.of(study), (found, seen) -> found.progress());
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    private record Mark(long runs, long observation, double[] costs) {}

    private static final class Improvements implements IncrementalCache.Summary {
        private final RunScore score;
        private final List<Mark> records = new ArrayList<>();

        private final List<double[]> front = new ArrayList<>();
        private long runs;

        Improvements(Study study) {
            score = new RunScore(study);
        }

        @Override
        public void add(long number, Run run) {
            runs += run.runs();
            double[] costs = run.failed() ? null : score.costs(run.inputs(), run.outputs());
            if (costs != null && !isCovered(costs)) {
                front.removeIf(other -> Pareto.covers(costs, other));
                if (front.size() == MOST) {
                    front.remove(0);
                }
                front.add(costs);
                if (records.size() == MOST) {
                    thin();
                }
                records.add(new Mark(runs, number, costs));
            }
        }

        @Override
        public long bytes() {
            return 4096 + 100L * (records.size() + front.size());
        }

        Progress progress() {
            boolean several = !records.isEmpty() && records.get(0).costs.length > 1;
            double[] shares = several
                    ? Hypervolume.shares(records.stream().map(Mark::costs).toList())
                    : new double[0];
            return new Progress(
                    runs,
                    IntStream.range(0, records.size())
                            .mapToObj(at -> {
                                Mark mark = records.get(at);
                                List<Double> values = score.values(mark.costs);
                                return new Improvement(
                                                mark.runs, mark.observation, several ? shares[at] : values.get(0))
                                        .objectives(several ? values : null);
                            })
                            .toList());
        }

        private boolean isCovered(double[] costs) {
            for (double[] other : front) {
                if (Pareto.covers(other, costs)) {
                    return true;
                }
            }
            return false;
        }

        private void thin() {
            for (int i = 0; i < MOST / 2; i++) {
                records.set(i, records.get(2 * i));
            }
            records.subList(MOST / 2, MOST).clear();
        }
    }
}
