package org.understudy.service.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.understudy.service.access.Caller;
import org.understudy.service.access.FirstToken;
import org.understudy.service.access.TokenStore;
import org.understudy.service.api.model.TokenDetails;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.DatabaseConfiguration;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;

/**
 * Keeps the administrator's token in force. A backup has only its hash, and a service that found no token of this
 * database in its data directory would replace it. So the directory gets a further one.
 */
final class RestoredTokens {

    private static final String KEPT = "Tokens work as they did then.";

    private RestoredTokens() {}

    /** Runs last in the restore's transaction, and returns what to tell the user. */
    static String settle(MaintenanceConnection database, Environment environment) {
        if (StringUtils.hasText(environment.getProperty("understudy.admin-token"))) {
            return KEPT + " A start with another UNDERSTUDY_ADMIN_TOKEN replaces the administrator's first.";
        }
        if (!DatabaseConfiguration.isEmbedded(environment)) {
            return KEPT + " If the administrator's is lost, run \"understudy reset-admin-token\".";
        }
        Path file = FirstToken.fileIn(StorageSettings.of(environment));
        TokenStore tokens = new TokenStore(database.jdbc(), database.changes());
        try {
            if (Files.exists(file) && tokens.isValid(Secrets.read(file))) {
                return KEPT;
            }
            long administrator = FirstToken.lockAdministrator(database.jdbc());
            String name = freeName(tokens, administrator);
            new AuditTrail(database.jdbc())
                    .record(
                            new Caller(administrator, FirstToken.USER, true),
                            null,
                            "token.created",
                            Quoted.of(name) + " of " + Quoted.of(FirstToken.USER) + ", by a restore");
            Secrets.write(file, tokens.issue(administrator, name, null).orElseThrow());
            return KEPT + " A further one for the administrator is in " + file + ".";
        } catch (IOException e) {
            throw new StartupException(file + " cannot be written: " + e + ".", "Run this as the service's user.");
        }
    }

    /** The backup may be of an installation that was itself restored. */
    private static String freeName(TokenStore tokens, long administrator) {
        Set<String> taken =
                tokens.list(administrator).stream().map(TokenDetails::getName).collect(Collectors.toSet());
        String name = FirstToken.RESTORED;
        for (int number = 2; taken.contains(name); number++) {
            name = FirstToken.RESTORED + "-" + number;
        }
        return name;
    }
}
