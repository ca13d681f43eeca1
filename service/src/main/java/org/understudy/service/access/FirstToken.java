package org.understudy.service.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.DatabaseConfiguration;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.StartupException;

/** Gives the administrator a token before the service takes requests: the configured one, or a generated one. */
@Component
public final class FirstToken {
    private static final Logger log = LoggerFactory.getLogger(FirstToken.class);
    private static final String NAME = "first";
    private static final String HEADER_SAFE = "\\p{Graph}{1,1000}";
    private static final int ADVISED_LENGTH = 16;

    private final JdbcClient jdbc;
    private final ChangeFeed changes;
    private final Path file;
    private final String whereabouts;

    FirstToken(
            AccessSettings settings,
            StorageSettings storage,
            Environment environment,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            ChangeFeed changes) {
        this.jdbc = jdbc;
        this.changes = changes;
        this.file = storage.dataPath().resolve("admin-token");
        this.whereabouts = transactions.execute(
                status -> establish(settings.adminToken().strip(), DatabaseConfiguration.isEmbedded(environment)));
    }

    /** Tells the operator where to find the token, without showing it. */
    public String whereabouts() {
        return whereabouts;
    }

    private String establish(String configured, boolean embedded) {
        // The row's lock makes replicas that start together take turns.
        long administrator = jdbc.sql("SELECT id FROM app_user WHERE name = 'admin' FOR UPDATE")
                .query(Long.class)
                .single();
        if (!configured.isEmpty()) {
            check(configured);
            store(administrator, configured);
            return "the value of UNDERSTUDY_ADMIN_TOKEN";
        }
        Optional<String> storedHash = jdbc.sql("SELECT hash FROM access_token WHERE user_id = ? AND name = ?")
                .params(administrator, NAME)
                .query(String.class)
                .optional();
        try {
            String token = Files.exists(file) ? Secrets.read(file) : "";
            boolean superseded = storedHash.isPresent() && !storedHash.get().equals(Tokens.hash(token));
            if (superseded && !embedded) {
                // Other replicas and their users may depend on it.
                return "unchanged from an earlier start on this database; UNDERSTUDY_ADMIN_TOKEN replaces it";
            }
            if (superseded || !token.matches(HEADER_SAFE)) {
                token = Secrets.generate();
                Secrets.write(file, token);
            }
            store(administrator, token);
            return "in the file " + file;
        } catch (IOException e) {
            throw new StartupException(
                    "The administrator's token cannot be kept in " + file + ": " + e,
                    "Set UNDERSTUDY_ADMIN_TOKEN, or set UNDERSTUDY_DATA_DIR to a directory that you may write to.");
        }
    }

    private static void check(String token) {
        if (!token.matches(HEADER_SAFE)) {
            throw new StartupException(
                    "UNDERSTUDY_ADMIN_TOKEN cannot be sent in an HTTP header.",
                    "Use at most 1000 ASCII letters, digits and punctuation marks, without spaces.");
        }
        if (token.length() < ADVISED_LENGTH) {
            log.warn("UNDERSTUDY_ADMIN_TOKEN is easy to guess. Use at least {} random characters.", ADVISED_LENGTH);
        }
    }

    private void store(long administrator, String token) {
        int changed =
                jdbc.sql("""
                        INSERT INTO access_token (user_id, name, hash) VALUES (?, ?, ?)
                        ON CONFLICT (user_id, name) DO UPDATE
                        SET hash = excluded.hash, created_at = now(), expires_at = NULL, revoked_at = NULL
                        WHERE access_token.hash <> excluded.hash""").params(administrator, NAME, Tokens.hash(token)).update();
        if (changed > 0) {
            changes.publish(Tokens.TOPIC, Long.toString(administrator));
        }
    }
}
