package org.understudy.service.selection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.study.Study;

/** Keeps scoreboards in memory, so that a request reads and judges only the runs that are new. */
@Component
class Scoreboards {
    private static final long CACHE_BYTES = 64 << 20; // Room for a few selections of the largest size.

    /** A scoreboard holds for one definition and revision, since an edit or a withdrawal changes what counts. */
    private record Key(Study study, long revision, long selection) {}

    private static final class Kept {
        final Scoreboard board;
        long lastNumber;
        volatile int weight;

        Kept(Scoreboard board) {
            this.board = board;
        }
    }

    private final DataSnapshots snapshots;
    private final StoredSelections stored;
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
        // Outside the monitor, whose holder must not wait for a connection that those behind it may have.
        List<StoredSelections.Answer> answers = new ArrayList<>();
        stored.forEachAnswer(now, selection.id(), lastNumber(one), answers::add);
        synchronized (one) {
            answers.stream().filter(answer -> answer.number() > one.lastNumber).forEach(one.board::add);
            one.lastNumber = Math.max(one.lastNumber, now.lastNumber());
            one.board.contest().advance();
            one.weight = (int) Math.min(CACHE_BYTES, one.board.bytes());
            kept.put(key, one);
            return reader.apply(one.board);
        }
    }

    private static long lastNumber(Kept one) {
        synchronized (one) {
            return one.lastNumber;
        }
    }
}
