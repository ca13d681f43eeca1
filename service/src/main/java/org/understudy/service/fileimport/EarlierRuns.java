package org.understudy.service.fileimport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.PointKey;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns.Entry;
import org.understudy.service.observation.intake.RunSource;
import org.understudy.service.table.Hashes;

/** What earlier versions of a file of runs to make have stored, so that a fuller version adds only its new rows. */
final class EarlierRuns {
    private record Stored(
            long upload, @Nullable Long seed, @Nullable Integer replication) {
        boolean mayBe(Run run) {
            return agree(seed, run.seed()) && agree(replication, run.replication());
        }

        private static boolean agree(@Nullable Object one, @Nullable Object other) {
            return one == null || other == null || one.equals(other);
        }
    }

    private final Map<Long, List<Stored>> byResult = new HashMap<>();
    private final Map<Long, Long> numberBySeededPoint = new HashMap<>();
    private final Map<Long, Integer> sizeByUpload = new HashMap<>();
    private final Set<Long> continued = new HashSet<>();

    void add(Entry entry) {
        Run run = entry.run();
        byResult.computeIfAbsent(result(run), first -> new ArrayList<>())
                .add(new Stored(entry.uploadId(), run.seed(), run.replication()));
        if (run.seed() != null) {
            numberBySeededPoint.put(seededPoint(run, run.seed()), entry.number());
        }
        sizeByUpload.merge(entry.uploadId(), 1, Integer::sum);
    }

    boolean isEmpty() {
        return byResult.isEmpty();
    }

    /**
     * Finds the uploads of which the file repeats at least half. Without a seed, only that tells a row that is sent
     * again from a replication that happens to give the same result.
     */
    void compareWith(RunSource file) {
        Map<Long, Integer> repeated = new HashMap<>();
        Map<Long, List<Stored>> left = new HashMap<>();
        byResult.forEach((result, alike) -> left.put(result, new ArrayList<>(alike)));
        for (Run run = file.next(); run != null; run = file.next()) {
            Stored found = take(left, run, stored -> true);
            if (found != null && 2 * repeated.merge(found.upload(), 1, Integer::sum) >= size(found.upload())) {
                continued.add(found.upload());
            }
        }
    }

    boolean areContinued() {
        return !continued.isEmpty();
    }

    /** Whether the run is stored already. Each stored run answers for one row. */
    boolean claim(Run run) {
        return !isEmpty()
                && take(
                                byResult,
                                run,
                                stored -> continued.contains(stored.upload())
                                        || (stored.seed() != null && run.seed() != null))
                        != null;
    }

    /** The number of an observation with the run's inputs and seed. */
    @Nullable
    Long withSameSeed(Run run) {
        return isEmpty() || run.seed() == null ? null : numberBySeededPoint.get(seededPoint(run, run.seed()));
    }

    private int size(long upload) {
        return sizeByUpload.getOrDefault(upload, 0);
    }

    private static @Nullable Stored take(Map<Long, List<Stored>> from, Run run, Predicate<Stored> eligible) {
        List<Stored> alike = from.getOrDefault(result(run), List.of());
        for (int at = 0; at < alike.size(); at++) {
            if (alike.get(at).mayBe(run) && eligible.test(alike.get(at))) {
                return alike.remove(at);
            }
        }
        return null;
    }

    private static long result(Run run) {
        return Hashes.extend(
                Hashes.extend(PointKey.of(run.inputs()).hash(), run.runs()),
                PointKey.of(run.outputs()).hash());
    }

    private static long seededPoint(Run run, long seed) {
        return Hashes.extend(PointKey.of(run.inputs()).hash(), seed);
    }
}
