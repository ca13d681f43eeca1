package org.understudy.service.sharing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.service.access.Caller;
import org.understudy.service.access.FirstToken;
import org.understudy.service.access.TokenStore;
import org.understudy.service.api.model.TokenDetails;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.DatabaseConfiguration;
import org.understudy.service.database.MaintenanceCommand;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;

/** The command that replaces a lost administrator's token. Whoever can reach the database may run it. */
public final class AdminTokenReset {
    public static final String OPTION = "--reset-admin-token";

    private AdminTokenReset() {}

    /** Prints the new token, alone, on standard output, and returns the exit code. */
    public static int run(String[] args) {
        return MaintenanceCommand.run(args, "The token was not replaced", AdminTokenReset::reset);
    }

    static String reset(Environment environment) throws IOException {
        StorageSettings storage = StorageSettings.of(environment);
        try (MaintenanceConnection database = MaintenanceConnection.open(environment, storage)) {
            String token = database.transactions().execute(status -> replace(database));
            Path file = FirstToken.fileIn(storage);
            if (DatabaseConfiguration.isEmbedded(environment) || Files.exists(file)) {
                Secrets.write(file, token);
            }
            return token;
        }
    }

    private static String replace(MaintenanceConnection database) {
        JdbcClient jdbc = database.jdbc();
        long administrator = FirstToken.lockAdministrator(jdbc);
        TokenStore tokens = new TokenStore(jdbc, database.changes());
        // The first token stays on record as revoked, so that a restart with the old setting cannot bring it back.
        tokens.list(administrator).stream()
                .map(TokenDetails::getName)
                .filter(FirstToken::isGeneratedName)
                .forEach(name -> tokens.revoke(administrator, name));
        new AuditTrail(jdbc)
                .record(
                        new Caller(administrator, FirstToken.USER, true),
                        null,
                        "token.reset",
                        "Replaced from the command line");
        return tokens.issue(administrator, FirstToken.RECOVERY, null).orElseThrow();
    }
}
