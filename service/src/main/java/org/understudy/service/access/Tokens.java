package org.understudy.service.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.OutageSettings;

/** Finds whose a token is. A token in use is answered from memory and rechecked in the background. */
@Component
class Tokens {
    /** The {@link ChangeFeed} topic for any change to a token or its user, keyed by the user's id. */
    static final String TOPIC = "access";

    // Only bounds memory: an evicted entry is read again.
    private static final int MAX_CACHED = 10_000;
    // Bounds how stale an entry gets if a notification is lost.
    private static final Duration RECHECK_AFTER = Duration.ofSeconds(5);

    record Grant(Caller caller, @Nullable OffsetDateTime expiresAt) {}

    private final Clock clock;
    private final JdbcClient jdbc;
    private final Duration grace;
    private volatile LoadingCache<String, @Nullable Grant> grants;

    Tokens(JdbcClient jdbc, ChangeFeed changes, OutageSettings outages, Clock clock) {
        this.clock = clock;
        this.jdbc = jdbc;
        this.grace = outages.grace();
        this.grants = emptyCache(jdbc, grace);
        changes.subscribe(TOPIC, userId -> invalidateAll(), this::invalidateAll);
    }

    /** Empty unless the token with this hash is valid at this very moment. */
    Optional<Grant> grantOf(String hash) {
        return Optional.ofNullable(grants.get(hash))
                .filter(grant -> grant.expiresAt() == null
                        || clock.instant().isBefore(grant.expiresAt().toInstant()));
    }

    /** A fast hash is enough: tokens are long and random, unlike passwords. */
    static String hash(String token) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    /** Replaces the cache, because clearing it would let a load in flight bring a revoked token back. */
    private void invalidateAll() {
        grants = emptyCache(jdbc, grace);
    }

    @SuppressWarnings("NullAway") // It does not see that this loader may return null, which leaves a token uncached.
    private static LoadingCache<String, @Nullable Grant> emptyCache(JdbcClient jdbc, Duration grace) {
        return Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .refreshAfterWrite(RECHECK_AFTER)
                .expireAfterWrite(grace)
                .build(hash -> load(jdbc, hash).orElse(null));
    }

    private static Optional<Grant> load(JdbcClient jdbc, String hash) {
        return jdbc.sql("""
                        SELECT u.id, u.name, u.administrator, t.expires_at
                        FROM access_token t JOIN app_user u ON u.id = t.user_id
                        WHERE t.hash = ? AND t.revoked_at IS NULL""")
                .param(hash)
                .query((row, number) -> {
                    Caller caller =
                            new Caller(row.getLong("id"), row.getString("name"), row.getBoolean("administrator"));
                    OffsetDateTime expiresAt = row.getObject("expires_at", OffsetDateTime.class);
                    return new Grant(caller, expiresAt);
                })
                .optional();
    }
}
