package org.understudy.service.observation.summary;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/**
 * Keeps something that is worked out from each study's observations, and brings it up to date by reading only the newer
 * ones. An edit, a withdrawal or a restoration starts it afresh.
 */
final class IncrementalCache<D extends IncrementalCache.Summary> {
    private static final Duration IDLE = Duration.ofMinutes(10);

    interface Summary {
        /** Takes the observations in use, in order. */
        void add(long number, Run run);

        /** False while it would ignore them all, so that they need not be read. */
        default boolean isListening() {
            return true;
        }

        /** About what it takes in memory. */
        long bytes();
    }

    private final StoredRuns runs;
    private final Function<DataSnapshot, D> start;
    private final Cache<Long, Progress> byStudy;

    /** {@code start} makes a digest that has seen nothing. */
    IncrementalCache(StoredRuns runs, long maxBytes, Function<DataSnapshot, D> start) {
        this.runs = runs;
        this.start = start;
        byStudy = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .weigher((Long id, Progress progress) -> progress.bytes)
                .expireAfterAccess(IDLE)
                .build();
    }

    /**
     * Lends the digest to one caller at a time, with the extent that it has seen: the given one, or a later one of the
     * same revision.
     */
    <R> R read(DataSnapshot snapshot, BiFunction<D, DataSnapshot, R> reader) {
        long id = snapshot.study().id();
        Progress progress = byStudy.asMap()
                .compute(id, (key, known) -> known != null && known.leadsTo(snapshot) ? known : new Progress(snapshot));
        R result = progress.read(snapshot, reader);
        byStudy.asMap().replace(id, progress, progress); // Weighs it again.
        return result;
    }

    private final class Progress {
        private final Study study;
        private final long revision;
        private final D summary;
        private DataSnapshot latest;
        private long seen;
        private volatile int bytes;

        Progress(DataSnapshot snapshot) {
            study = snapshot.study();
            revision = snapshot.revision();
            summary = start.apply(snapshot);
            latest = snapshot;
        }

        boolean leadsTo(DataSnapshot snapshot) {
            return revision == snapshot.revision() && study.equals(snapshot.study());
        }

        synchronized <R> R read(DataSnapshot snapshot, BiFunction<D, DataSnapshot, R> reader) {
            if (snapshot.lastNumber() > latest.lastNumber()) {
                latest = snapshot;
            }
            if (summary.isListening()) {
                // Counted run by run, so that a read which fails half way doubles nothing when it is repeated.
                runs.forEachInUse(latest, seen, entry -> {
                    summary.add(entry.number(), entry.run());
                    seen = entry.number();
                });
            }
            seen = latest.lastNumber();
            R result = reader.apply(summary, latest);
            bytes = (int) Math.min(Integer.MAX_VALUE, summary.bytes());
            return result;
        }
    }
}
