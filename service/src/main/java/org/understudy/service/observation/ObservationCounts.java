package org.understudy.service.observation;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.Pipeline;
import org.understudy.service.study.StudyEdited;

/** Hands out observation numbers and revisions, and remembers each study's last so that queries need no SQL. */
@Component
public class ObservationCounts {
    private static final String TOPIC = "observations";
    private static final String REVISIONS = "revisions";
    private static final int MAX_CACHED = 100_000; // Studies; a few MB.
    private static final Duration REFRESH = Duration.ofSeconds(30); // In case a notification is lost.

    private final JdbcClient jdbc;
    private final ChangeFeed changes;
    private final LoadingCache<Long, Long> latest;
    private final LoadingCache<Long, Long> revisions;
    private final ApplicationEventPublisher events;

    ObservationCounts(JdbcClient jdbc, ChangeFeed changes, ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.changes = changes;
        this.events = events;
        latest = follow(changes, TOPIC, this::stored);
        revisions = follow(changes, REVISIONS, this::storedRevision);
    }

    /** The last number, from memory. It includes every write that this replica has acknowledged. */
    public long latest(long studyId) {
        return remembered(latest, studyId, this::stored);
    }

    /** How often the data has changed other than by growing, from memory. See {@link DataRevised}. */
    public long revision(long studyId) {
        return remembered(revisions, studyId, this::storedRevision);
    }

    public long storedRevision(long studyId) {
        return jdbc.sql("SELECT revision FROM study WHERE id = ?")
                .param(studyId)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /** The last number in the database, which includes every write that any replica has acknowledged. */
    public long stored(long studyId) {
        return jdbc.sql("SELECT last_number FROM observation_counter WHERE study_id = ?")
                .param(studyId)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /**
     * Takes the next numbers for a block of an upload, and records the block. The counter stays locked until the
     * transaction ends.
     */
    public void number(
            Pipeline pipeline,
            long studyId,
            long blockId,
            int size,
            long uploadId,
            long lastInUpload,
            LongConsumer lastNumber) {
        String sql = """
                WITH counted AS (
                    INSERT INTO observation_counter AS counter (study_id, last_number) VALUES (?, ?)
                    ON CONFLICT (study_id) DO UPDATE SET last_number = counter.last_number + excluded.last_number
                    RETURNING study_id, last_number)
                INSERT INTO observation_block (id, study_id, upload_id, size, last_number, last_in_upload)
                SELECT ?, study_id, ?, ?, last_number, ? FROM counted RETURNING last_number""";
        pipeline.query(
                sql, row -> lastNumber.accept(row.getLong(1)), studyId, size, blockId, uploadId, size, lastInUpload);
        changes.publish(
                pipeline,
                TOPIC,
                "SELECT study_id || ':' || last_number FROM observation_counter WHERE study_id = ?",
                studyId);
    }

    /** For a transaction that holds the study's row. */
    public void revise(long studyId) {
        long revision = jdbc.sql("UPDATE study SET revision = revision + 1 WHERE id = ? RETURNING revision")
                .param(studyId)
                .query(Long.class)
                .single();
        changes.publish(REVISIONS, studyId + ":" + revision);
        events.publishEvent(new DataRevised(studyId, revision));
    }

    @EventListener
    void onEdit(StudyEdited edit) {
        if (edit.spaceChanged()) {
            revise(edit.studyId());
        }
    }

    private static LoadingCache<Long, Long> follow(ChangeFeed changes, String topic, LongUnaryOperator read) {
        LoadingCache<Long, Long> cache = Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .refreshAfterWrite(REFRESH)
                .build(read::applyAsLong);
        changes.subscribe(topic, message -> onNotification(cache, message), cache::invalidateAll);
        return cache;
    }

    private static long remembered(LoadingCache<Long, Long> cache, long studyId, LongUnaryOperator read) {
        Long known = cache.getIfPresent(studyId);
        // Read outside the cache's lock, for which writers would wait while holding the connections that it needs.
        return known != null ? known : cache.asMap().merge(studyId, read.applyAsLong(studyId), Math::max);
    }

    private static void onNotification(LoadingCache<Long, Long> cache, String message) {
        int colon = message.indexOf(':');
        long studyId = Long.parseLong(message.substring(0, colon));
        cache.asMap().merge(studyId, Long.parseLong(message.substring(colon + 1)), Math::max);
    }
}
