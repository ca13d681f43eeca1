package org.understudy.service.observation.summary;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;

/** What has been observed at chosen points. */
@Service
public class PointResults {
    private static final long CACHE_BYTES = 32 << 20;

    private final StoredRuns runs;
    private final IncrementalCache<TrackedPoints> tracked;

    /** The runs at one point, by the position of an output. */
    public static final class Result {
        private final double[] means;
        private final double[] counts;
        private final long[] lastNumbers;

        private Result(int outputs) {
            means = new double[outputs];
            counts = new double[outputs];
            lastNumbers = new long[outputs];
        }

        private Result(Result other) {
            means = other.means.clone();
            counts = other.counts.clone();
            lastNumbers = other.lastNumbers.clone();
        }

        public double mean(int output) {
            return means[output];
        }

        /** The number of the last observation that gave this output; 0 if none did. */
        public long lastNumber(int output) {
            return lastNumbers[output];
        }

        private void add(long number, Run run) {
            int count = run.runs();
            for (int output = 0; output < means.length; output++) {
                double value = run.outputs()[output];
                if (!Double.isNaN(value)) {
                    counts[output] += count;
                    double share = count / counts[output];
                    // This form neither overflows nor moves a mean that the run equals.
                    means[output] += share * value - share * means[output];
                    lastNumbers[output] = number;
                }
            }
        }
    }

    PointResults(StoredRuns runs) {
        this.runs = runs;
        tracked = new IncrementalCache<>(runs, CACHE_BYTES, TrackedPoints::new);
    }

    /**
     * Of the observations in use, with a result for every point. For those of the study's last call, only the newer
     * observations are read.
     */
    public Map<PointKey, Result> at(DataSnapshot snapshot, Set<PointKey> points) {
        return tracked.read(snapshot, (known, seen) -> known.watch(points, seen));
    }

    private final class TrackedPoints implements IncrementalCache.Summary {
        private final Space space;
        private Map<PointKey, Result> results = Map.of();

        TrackedPoints(DataSnapshot snapshot) {
            space = snapshot.study().space();
        }

        @Override
        public boolean isListening() {
            return !results.isEmpty();
        }

        @Override
        public void add(long number, Run run) {
            addTo(results, number, run);
        }

        @Override
        public long bytes() {
            return 4096
                    + results.size()
                            * (200
                                    + 24L
                                            * (space.inputs().size()
                                                    + space.outputs().size()));
        }

        Map<PointKey, Result> watch(Set<PointKey> points, DataSnapshot seen) {
            Map<PointKey, Result> fresh = points.stream()
                    .filter(point -> !results.containsKey(point))
                    .collect(Collectors.toMap(
                            point -> point, point -> new Result(space.outputs().size())));
            if (!fresh.isEmpty()) {
                runs.forEachInUseNear(
                        seen,
                        fresh.keySet().stream().map(PointKey::toList).collect(Collectors.toSet()),
                        entry -> addTo(fresh, entry.number(), entry.run()));
            }
            Map<PointKey, Result> all = new HashMap<>(results);
            all.keySet().retainAll(points);
            all.putAll(fresh);
            results = all;
            return all.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> new Result(entry.getValue())));
        }
    }

    private static void addTo(Map<PointKey, Result> results, long number, Run run) {
        Result result = run.failed() ? null : results.get(PointKey.of(run.inputs()));
        if (result != null) {
            result.add(number, run);
        }
    }
}
