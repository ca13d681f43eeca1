package org.understudy.service.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    /** The administrator that every installation has. */
    public static final String USER = "admin";

    /** What a user's first token is called. */
    public static final String NAME = "first";

    /** What the token is called that {@code reset-admin-token} makes. */
    public static final String RECOVERY = "recovery";

    /** What the token is called that a restore makes. If that name is taken, "-2" and so on follows it. */
    public static final String RESTORED = "restored";

    private static final String REVOKED = "revoked; use another, or run \"understudy reset-admin-token\"";
    private static final Logger log = LoggerFactory.getLogger(FirstToken.class);
    private static final String HEADER_SAFE = "\\p{Graph}{1,1000}";
    // About 96 bits, if random letters and digits.
    private static final int ADVISED_LENGTH = 16;

    private final JdbcClient jdbc;
    private final ChangeFeed changes;
    private final Path file;
    private final String location;

    FirstToken(
            AccessSettings settings,
            StorageSettings storage,
            Environment environment,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            ChangeFeed changes) {
        this.jdbc = jdbc;
        this.changes = changes;
        this.file = fileIn(storage);
        this.location = transactions.execute(
                status -> establish(settings.adminToken().strip(), DatabaseConfiguration.isEmbedded(environment)));
    }

    /** Tells the operator where to find the token, without showing it. */
    public String location() {
        return location;
    }

    public static Path fileIn(StorageSettings storage) {
        return storage.dataPath().resolve("admin-token");
    }

    /** Whether the service or a command gives that name to a token of {@link #USER} that it keeps in the file. */
    public static boolean isGeneratedName(String name) {
        return name.equals(NAME) || name.equals(RECOVERY) || name.matches(RESTORED + "(-\\d+)?");
    }

    /** The id of {@link #USER}. The row's lock serializes replicas that start together. */
    public static long lockAdministrator(JdbcClient jdbc) {
        return jdbc.sql("SELECT id FROM app_user WHERE name = ? FOR NO KEY UPDATE")
                .param(USER)
                .query(Long.class)
                .single();
    }

    private String establish(String configured, boolean embedded) {
        long administrator = lockAdministrator(jdbc);
        if (!configured.isEmpty()) {
            check(configured);
            if (!isKnown(configured)) {
                store(administrator, configured);
            }
            return isValid(configured)
                    ? "the value of UNDERSTUDY_ADMIN_TOKEN"
                    : "the value of UNDERSTUDY_ADMIN_TOKEN is " + REVOKED;
        }
        boolean hasOne = jdbc.sql("SELECT EXISTS (SELECT FROM access_token WHERE user_id = ?)")
                .param(administrator)
                .query(Boolean.class)
                .single();
        try {
            String token = Files.exists(file) ? Secrets.read(file) : "";
            if (isKnown(token)) {
                return isValid(token) ? "in the file " + file : "the one in " + file + " is " + REVOKED;
            }
            if (hasOne && !embedded) {
                // Other replicas and their users may depend on it.
                return "unchanged from an earlier start on this database; UNDERSTUDY_ADMIN_TOKEN replaces it";
            }
            if (hasOne || !token.matches(HEADER_SAFE)) {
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

    private boolean isKnown(String token) {
        return jdbc.sql("SELECT EXISTS (SELECT FROM access_token WHERE hash = ?)")
                .param(Tokens.hash(token))
                .query(Boolean.class)
                .single();
    }

    private boolean isValid(String token) {
        return new TokenStore(jdbc, changes).isValid(token);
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
        jdbc.sql("""
                        INSERT INTO access_token (user_id, name, hash) VALUES (?, ?, ?)
                        ON CONFLICT (user_id, name) DO UPDATE
                        SET hash = excluded.hash, created_at = now(), expires_at = NULL, revoked_at = NULL""").params(administrator, NAME, Tokens.hash(token)).update();
        changes.publish(Tokens.TOPIC, Long.toString(administrator));
    }
}
