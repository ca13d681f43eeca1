package org.understudy.service.observation;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;

/** Hands out observation numbers, and remembers the last of each study so that queries need no SQL. */
@Component
public class ObservationCounts {
    private static final String TOPIC = "observations";
    private static final int MAX_CACHED = 100_000;
    private static final Duration REFRESH = Duration.ofSeconds(30);

    private final JdbcClient jdbc;
    private final ChangeFeed changes;
    private final LoadingCache<Long, Long> latest;

    ObservationCounts(JdbcClient jdbc, ChangeFeed changes) {
        this.jdbc = jdbc;
        this.changes = changes;
        latest = Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .refreshAfterWrite(REFRESH)
                .build(this::stored);
        changes.subscribe(TOPIC, this::hear, latest::invalidateAll);
    }

    /** The last number, from memory. It includes every write that this replica has acknowledged. */
    public long latest(long studyId) {
        Long known = latest.getIfPresent(studyId);
        // Read outside the cache's lock, for which writers would wait while holding the connections that it needs.
        return known != null ? known : latest.asMap().merge(studyId, stored(studyId), Math::max);
    }

    /** The last number in the database, which includes every write that any replica has acknowledged. */
    public long stored(long studyId) {
        return jdbc.sql("SELECT last_number FROM observation_counter WHERE study_id = ?")
                .param(studyId)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /** Takes the next numbers and returns the last of them. The counter stays locked until the transaction ends. */
    long advance(long studyId, int by) {
        long last = jdbc.sql("""
                        INSERT INTO observation_counter AS counter (study_id, last_number) VALUES (?, ?)
                        ON CONFLICT (study_id) DO UPDATE SET last_number = counter.last_number + excluded.last_number
                        RETURNING last_number""").params(studyId, by).query(Long.class).single();
        changes.publish(TOPIC, studyId + ":" + last);
        return last;
    }

    private void hear(String message) {
        int colon = message.indexOf(':');
        long studyId = Long.parseLong(message.substring(0, colon));
        latest.asMap().merge(studyId, Long.parseLong(message.substring(colon + 1)), Math::max);
    }
}
