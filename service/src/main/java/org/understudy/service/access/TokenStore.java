package org.understudy.service.access;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.TokenDetails;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.Secrets;

/** Makes, lists and revokes tokens, inside a transaction. Whoever calls this has checked access. */
@Component
public class TokenStore {
    private final JdbcClient jdbc;
    private final ChangeFeed changes;

    public TokenStore(JdbcClient jdbc, ChangeFeed changes) {
        this.jdbc = jdbc;
        this.changes = changes;
    }

    /** The new secret; empty if a valid token has the name. One that has ended gives its name up. */
    public Optional<String> issue(long userId, String name, @Nullable OffsetDateTime expiresAt) {
        String secret = Secrets.generate();
        int stored = jdbc.sql("""
                        INSERT INTO access_token (user_id, name, hash, expires_at) VALUES (?, ?, ?, ?::timestamptz)
                        ON CONFLICT (user_id, name) DO UPDATE
                        SET hash = excluded.hash, created_at = now(), expires_at = excluded.expires_at, revoked_at = NULL
                        WHERE access_token.revoked_at IS NOT NULL OR access_token.expires_at <= now()""")
                .params(userId, name, Tokens.hash(secret))
                .param(expiresAt)
                .update();
        return stored == 0 ? Optional.empty() : Optional.of(secret);
    }

    /** Whether it is a token that has neither expired nor been revoked. */
    public boolean isValid(String secret) {
        return jdbc.sql("""
                        SELECT EXISTS (SELECT FROM access_token
                            WHERE hash = ? AND revoked_at IS NULL AND coalesce(expires_at > now(), true))""").param(Tokens.hash(secret)).query(Boolean.class).single();
    }

    public List<TokenDetails> list(long userId) {
        return jdbc.sql("SELECT * FROM access_token WHERE user_id = ? ORDER BY name")
                .param(userId)
                .query((row, number) -> new TokenDetails()
                        .name(row.getString("name"))
                        .createdAt(row.getObject("created_at", OffsetDateTime.class))
                        .expiresAt(row.getObject("expires_at", OffsetDateTime.class))
                        .revokedAt(row.getObject("revoked_at", OffsetDateTime.class)))
                .list();
    }

    /** False if there is no such token, or it was revoked before. */
    public boolean revoke(long userId, String name) {
        int revoked = jdbc.sql(
                        "UPDATE access_token SET revoked_at = now() WHERE user_id = ? AND name = ? AND revoked_at IS NULL")
                .params(userId, name)
                .update();
        if (revoked > 0) {
            announce(userId);
        }
        return revoked > 0;
    }

    /** Makes every replica forget what it knows of the user's tokens, once the transaction commits. */
    public void announce(long userId) {
        changes.publish(Tokens.TOPIC, Long.toString(userId));
    }
}
