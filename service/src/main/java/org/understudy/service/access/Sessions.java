package org.understudy.service.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.Secrets;

/** Browsers' sessions. Each stands for a token, so it has that token's rights and ends with it. */
@Component
class Sessions {
    // One sign-in lasts a working week.
    static final Duration LIFETIME = Duration.ofDays(7);

    private static final String TOPIC = "sessions";
    // These only bound memory: an evicted session is read again.
    private static final int MAX_CACHED = 10_000;
    private static final Duration EVICT_AFTER = Duration.ofMinutes(10);

    private record Session(String tokenHash, Instant expiresAt) {}

    private final Clock clock;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final ChangeFeed changes;
    private final Tokens tokens;
    private volatile Cache<String, Session> cached = emptyCache();

    Sessions(JdbcClient jdbc, TransactionTemplate transactions, ChangeFeed changes, Tokens tokens, Clock clock) {
        this.clock = clock;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.changes = changes;
        this.tokens = tokens;
        changes.subscribe(TOPIC, hash -> invalidateAll(), this::invalidateAll);
    }

    /** The new session's secret. */
    String open(SignIn signIn) {
        String secret = Secrets.generate();
        jdbc.sql("DELETE FROM browser_session WHERE expires_at < now()").update();
        jdbc.sql("INSERT INTO browser_session VALUES (?, ?, now() + ? * interval '1 second')")
                .params(Tokens.hash(secret), signIn.tokenHash(), LIFETIME.toSeconds())
                .update();
        return secret;
    }

    /** Empty unless both the session and its token are valid. */
    Optional<SignIn> find(String secret) {
        String hash = Tokens.hash(secret);
        Cache<String, Session> cache = cached;
        Optional<Session> found = Optional.ofNullable(cache.getIfPresent(hash));
        if (found.isEmpty()) {
            found = load(hash);
            found.ifPresent(session -> cache.put(hash, session));
        }
        return found.filter(session -> clock.instant().isBefore(session.expiresAt()))
                .filter(session -> tokens.grantOf(session.tokenHash()).isPresent())
                .map(session -> new SignIn(tokens, session.tokenHash()));
    }

    void close(String secret) {
        String hash = Tokens.hash(secret);
        transactions.executeWithoutResult(status -> {
            if (jdbc.sql("DELETE FROM browser_session WHERE hash = ?")
                            .param(hash)
                            .update()
                    > 0) {
                changes.publish(TOPIC, hash);
            }
        });
    }

    private Optional<Session> load(String hash) {
        return jdbc.sql("SELECT token_hash, expires_at FROM browser_session WHERE hash = ?")
                .param(hash)
                .query((row, number) -> new Session(
                        row.getString("token_hash"),
                        row.getObject("expires_at", OffsetDateTime.class).toInstant()))
                .optional();
    }

    /** Replaces the cache, because clearing it would let a load in flight bring a closed session back. */
    private void invalidateAll() {
        cached = emptyCache();
    }

    private static Cache<String, Session> emptyCache() {
        return Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .expireAfterAccess(EVICT_AFTER)
                .build();
    }
}
