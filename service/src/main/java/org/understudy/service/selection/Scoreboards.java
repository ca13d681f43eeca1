package org.understudy.service.selection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.study.Study;
import org.understudy.service.web.ConcurrencyLimiter;

/** Keeps scoreboards in memory, so that a request reads and judges only the runs that are new. */
@Component
class Scoreboards {
    private static final long CACHE_BYTES = 64 << 20; // Room for a few selections of the largest size.

    /** To catch up with more observations than this is a replay, which takes its turn. Fewer take milliseconds. */
    private static final int FEW_OBSERVATIONS = 1_000;

    // Replays leave processors, connections and threads to other requests.
    private static final int MAX_REPLAYS =
            Math.min(2, Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
    private static final int MAX_WAITING = 16;
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    private static final String BUSY = "The service is busy reading the runs of selections. Try again shortly.";

    /** A scoreboard holds for one definition and revision, since an edit or a withdrawal changes what counts. */
    private record Key(Study study, long revision, long selection) {}

    private static final class Kept {
        final Scoreboard board;
        volatile long lastNumber;
        volatile int weight;

        Kept(Scoreboard board) {
            this.board = board;
        }
    }

    private final DataSnapshots snapshots;
    private final StoredSelections stored;
    private final ConcurrencyLimiter admitted = new ConcurrencyLimiter(MAX_REPLAYS + MAX_WAITING, BUSY, RETRY_AFTER);
    private final ConcurrencyLimiter replaying = new ConcurrencyLimiter(MAX_REPLAYS, BUSY, RETRY_AFTER);
    private final Cache<Key, Kept> kept = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .weigher((Key key, Kept one) -> one.weight)
            .build();

    Scoreboards(DataSnapshots snapshots, StoredSelections stored) {
        this.snapshots = snapshots;
        this.stored = stored;
    }

    /** Lends the scoreboard of all runs stored so far. The reader must neither keep it nor wait for anything. */
    <T> T read(Study study, StoredSelection selection, Function<Scoreboard, T> reader) {
        DataSnapshot now = snapshots.of(study);
        Key key = new Key(now.study(), now.revision(), selection.id());
        Kept one = kept.get(key, first -> new Kept(new Scoreboard(now.study(), selection.plan())));
        if (now.lastNumber() - one.lastNumber > FEW_OBSERVATIONS) {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            return admitted.call(() -> replaying.callBefore(deadline, () -> catchUp(now, key, one, reader)));
        }
        return catchUp(now, key, one, reader);
    }

    private <T> T catchUp(DataSnapshot now, Key key, Kept one, Function<Scoreboard, T> reader) {
        // Read outside the monitor, whose holder must not wait for a connection that those behind it may have.
        stored.forEachChunk(now, key.selection(), one.lastNumber, answers -> {
            synchronized (one) {
                for (StoredSelections.Answer answer : answers) {
                    if (answer.number() > one.lastNumber) {
                        one.board.add(answer);
                        one.lastNumber = answer.number();
                    }
                }
            }
        });
        synchronized (one) {
            one.lastNumber = Math.max(one.lastNumber, now.lastNumber());
            one.board.contest().advance();
            one.weight = (int) Math.min(CACHE_BYTES, one.board.bytes());
            kept.put(key, one);
            return reader.apply(one.board);
        }
    }
}
