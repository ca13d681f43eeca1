package org.understudy.service.study;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.access.Caller;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.OutageSettings;

/** Knows who may do what to each study, from memory once it has been asked. */
@Component
class Permissions {
    // Only bounds memory: an evicted entry is read again.
    private static final int MAX_CACHED = 10_000;
    // Bounds how stale an entry gets if a notification is lost.
    private static final Duration RECHECK_AFTER = Duration.ofSeconds(5);

    private record AccessList(boolean openToAll, Map<Long, Role> members) {}

    private final JdbcClient jdbc;
    private final Duration grace;
    private volatile LoadingCache<Long, AccessList> byStudy;

    Permissions(JdbcClient jdbc, ChangeFeed changes, OutageSettings outages) {
        this.jdbc = jdbc;
        this.grace = outages.grace();
        this.byStudy = emptyCache(jdbc, grace);
        changes.subscribe(Studies.ACCESS_TOPIC, studyId -> invalidateAll(), this::invalidateAll);
    }

    /** An administrator owns every study. */
    Optional<Role> roleOf(Caller caller, long studyId) {
        if (caller.administrator()) {
            return Optional.of(Role.OWNER);
        }
        AccessList access = byStudy.get(studyId);
        Role role = access.members().get(caller.userId());
        return role == null && access.openToAll() ? Optional.of(Role.READER) : Optional.ofNullable(role);
    }

    boolean isOpenToAll(long studyId) {
        return byStudy.get(studyId).openToAll();
    }

    /** In the order of their names. */
    List<Long> readableStudies() {
        return jdbc.sql("SELECT id FROM study s WHERE " + Studies.readableSql("s") + " ORDER BY name")
                .query((row, number) -> row.getLong("id"))
                .list();
    }

    /** Replaces the cache, because clearing it would let a load in flight bring a lost role back. */
    private void invalidateAll() {
        byStudy = emptyCache(jdbc, grace);
    }

    private static LoadingCache<Long, AccessList> emptyCache(JdbcClient jdbc, Duration grace) {
        return Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .refreshAfterWrite(RECHECK_AFTER)
                .expireAfterWrite(grace)
                .build(studyId -> load(jdbc, studyId));
    }

    private static AccessList load(JdbcClient jdbc, long studyId) {
        return Objects.requireNonNull(jdbc.sql("""
                        SELECT s.open_to_all, m.user_id, m.role
                        FROM study s LEFT JOIN study_member m ON m.study_id = s.id WHERE s.id = ?""").param(studyId).query(rows -> {
            boolean open = false;
            Map<Long, Role> members = new HashMap<>();
            while (rows.next()) {
                open = rows.getBoolean("open_to_all");
                String role = rows.getString("role");
                if (role != null) {
                    members.put(rows.getLong("user_id"), Role.named(role));
                }
            }
            return new AccessList(open, members);
        }));
    }
}
