package org.understudy.service.observation.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/** Names the observations at chosen points. One reading of a study serves all its outputs, and is then kept up to date. */
@Service
public class PointObservations {
    private static final int FIRST = 100; // Of one point. Bounds the reply.
    private static final int MAX_POINTS = 6_000; // Of one study: the held-out points of three versions.
    private static final int FIRST_STRETCH = 10_000; // Most studies are read in one statement.
    private static final long CACHE_BYTES = 32 << 20;

    private final StoredRuns runs;
    private final DataSnapshots snapshots;
    private final IncrementalCache<WatchedPoints> watched;

    PointObservations(StoredRuns runs, DataSnapshots snapshots) {
        this.runs = runs;
        this.snapshots = snapshots;
        watched = new IncrementalCache<>(runs, CACHE_BYTES, WatchedPoints::new);
    }

    /**
     * For each point, the numbers of the observations in use that gave the output and did not fail: the first hundred,
     * and any later ones among the {@code notable}. Empty while the database is unreachable.
     */
    public Map<PointKey, SortedSet<Long>> at(Study study, String output, Set<PointKey> points, List<Long> notable) {
        try {
            DataSnapshot snapshot = snapshots.of(study);
            int position = snapshot.study().space().outputIndex(output);
            Map<PointKey, SortedSet<Long>> numbers =
                    watched.read(snapshot, (known, seen) -> known.first(points, position, seen));
            if (numbers.values().stream().anyMatch(first -> first.size() == FIRST)) {
                runs.forEachInUseAmong(snapshot, notable, entry -> {
                    Run run = entry.run();
                    SortedSet<Long> atPoint = numbers.get(PointKey.of(run.inputs()));
                    if (atPoint != null && given(run).get(position)) {
                        atPoint.add(entry.number());
                    }
                });
            }
            return numbers;
        } catch (DataAccessResourceFailureException | TransientDataAccessException e) {
            return Map.of(); // What the caller has from the model is still worth showing.
        }
    }

    /** The outputs for which a run has a result. */
    private static BitSet given(Run run) {
        BitSet given = new BitSet();
        for (int output = 0; output < run.outputs().length && !run.failed(); output++) {
            given.set(output, !Double.isNaN(run.outputs()[output]));
        }
        return given;
    }

    private record Kept(long number, BitSet outputs) {}

    /** The observations at one point that are among the first for some output. */
    private static final class FirstRuns {
        private final List<Kept> kept = new ArrayList<>();
        private final int[] counts;
        private BitSet latest = new BitSet();
        private long bytes;

        FirstRuns(Space space) {
            counts = new int[space.outputs().size()];
            bytes = 250 + 8L * space.inputs().size() + 4L * counts.length;
        }

        void add(long number, Run run) {
            BitSet outputs = given(run);
            boolean wanted = false;
            for (int output = outputs.nextSetBit(0); output >= 0; output = outputs.nextSetBit(output + 1)) {
                wanted |= counts[output]++ < FIRST;
            }
            if (wanted) {
                // Most runs give the same outputs, and share one set.
                if (!outputs.equals(latest)) {
                    latest = outputs;
                    bytes += 48 + counts.length / 8;
                }
                kept.add(new Kept(number, latest));
                bytes += 30;
            }
        }

        boolean isFull() {
            return Arrays.stream(counts).allMatch(count -> count >= FIRST);
        }

        SortedSet<Long> numbers(int output) {
            return kept.stream()
                    .filter(run -> run.outputs().get(output))
                    .limit(FIRST)
                    .map(Kept::number)
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }

    private final class WatchedPoints implements IncrementalCache.Summary {
        private final Space space;
        private final Map<PointKey, FirstRuns> byPoint = new HashMap<>();

        WatchedPoints(DataSnapshot snapshot) {
            space = snapshot.study().space();
        }

        @Override
        public boolean isListening() {
            return !byPoint.isEmpty();
        }

        @Override
        public void add(long number, Run run) {
            addTo(byPoint, number, run);
        }

        @Override
        public long bytes() {
            return 4096
                    + byPoint.values().stream().mapToLong(first -> first.bytes).sum();
        }

        Map<PointKey, SortedSet<Long>> first(Set<PointKey> points, int output, DataSnapshot seen) {
            Map<PointKey, FirstRuns> fresh = new HashMap<>();
            for (PointKey point : points) {
                if (!byPoint.containsKey(point)) {
                    fresh.put(point, new FirstRuns(space));
                }
            }
            fill(fresh, seen);
            byPoint.putAll(fresh);
            if (byPoint.size() > MAX_POINTS) {
                byPoint.keySet().retainAll(points);
            }
            return byPoint.entrySet().stream()
                    .filter(entry -> points.contains(entry.getKey()))
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().numbers(output)));
        }
    }

    /** Reads ever longer stretches, each only for the points that still lack runs, so that few rows leave the database. */
    private void fill(Map<PointKey, FirstRuns> points, DataSnapshot snapshot) {
        for (long after = 0; after < snapshot.lastNumber(); ) {
            List<List<Double>> lacking = points.entrySet().stream()
                    .filter(entry -> !entry.getValue().isFull())
                    .map(entry -> entry.getKey().toList())
                    .toList();
            if (lacking.isEmpty()) {
                return;
            }
            long last = Math.min(snapshot.lastNumber(), Math.max(FIRST_STRETCH, 2 * after));
            runs.forEachInUseNear(snapshot, lacking, after, last, entry -> addTo(points, entry.number(), entry.run()));
            after = last;
        }
    }

    private static void addTo(Map<PointKey, FirstRuns> byPoint, long number, Run run) {
        FirstRuns first = byPoint.get(PointKey.of(run.inputs()));
        if (first != null) {
            first.add(number, run);
        }
    }
}
