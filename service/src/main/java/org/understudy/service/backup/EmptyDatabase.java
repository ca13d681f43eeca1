package org.understudy.service.backup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;

/** Makes sure that a restore overwrites nothing. A database on which a service has merely started counts as empty. */
final class EmptyDatabase {
    /** The rows that are there once somebody has started the service and signed in. Any other row is data. */
    private static final Map<String, String> ROWS_OF_A_START = Map.of(
            "app_user", "name = 'admin'",
            "access_token", "name IN ('first', 'recovery')",
            "audit_entry", "action = 'token.reset'",
            "browser_session", "true",
            "sign_in_link", "true");

    private static final String USE_ANOTHER =
            "A restore overwrites nothing: set UNDERSTUDY_DATA_DIR to a new directory,"
                    + " or SPRING_DATASOURCE_URL to a new, empty database.";

    private EmptyDatabase() {}

    /** Leaves the schema bare, within the transaction, since the backup may be of an earlier one. Returns what it dropped. */
    static List<String> clear(JdbcTemplate jdbc) {
        String encoding = jdbc.queryForObject("SHOW server_encoding", String.class);
        if (!"UTF8".equals(encoding)) {
            throw new StartupException(
                    "The database's encoding is " + encoding + ".", "Create it with ENCODING 'UTF8'.");
        }
        Catalogue catalogue = new Catalogue(jdbc);
        List<String> present = catalogue.allTables();
        if (present.isEmpty()) {
            return List.of();
        }
        List<String> tables = catalogue.tables();
        if (!tables.contains("study")) {
            throw notOurs(present.get(0));
        }
        // Looked at twice: the lock would hold up a service at work, and only under it can nothing be added.
        requireUnused(jdbc, tables);
        String all = Catalogue.HISTORY + ", " + Catalogue.quoted(tables);
        jdbc.execute("LOCK TABLE " + all + " NOWAIT");
        requireUnused(jdbc, tables);
        List<String> routines = catalogue.routines();
        jdbc.execute("DROP TABLE " + all);
        routines.forEach(routine -> jdbc.execute("DROP ROUTINE " + routine));
        return Stream.concat(tables.stream(), routines.stream()).toList();
    }

    /** What the migrations have not made again was somebody else's, and the rollback gives it back. */
    static void requireMadeAgain(Catalogue catalogue, List<String> dropped) {
        List<String> lost = new ArrayList<>(dropped);
        lost.removeAll(catalogue.tables());
        lost.removeAll(catalogue.routines());
        if (!lost.isEmpty()) {
            throw notOurs(lost.get(0));
        }
    }

    private static StartupException notOurs(String name) {
        return new StartupException(
                "The database has tables or functions that are not Understudy's, such as " + Quoted.of(name) + ".",
                USE_ANOTHER);
    }

    private static void requireUnused(JdbcTemplate jdbc, List<String> tables) {
        for (String table : tables) {
            if (exists(
                    jdbc,
                    Catalogue.quoted(table) + " WHERE NOT (" + ROWS_OF_A_START.getOrDefault(table, "false") + ")")) {
                throw new StartupException(
                        "The database holds data already, in the table " + Quoted.of(table) + ".", USE_ANOTHER);
            }
        }
        // A service would go on from its caches. Its connections are named so by ConnectionGate and ChangeListener.
        jdbc.execute("SELECT pg_stat_clear_snapshot()");
        if (exists(
                jdbc, "pg_stat_activity WHERE datname = current_database() AND application_name LIKE 'understudy-%'")) {
            throw new StartupException(
                    "A service is running on the database.", "Stop every replica, restore, and start them again.");
        }
    }

    private static boolean exists(JdbcTemplate jdbc, String rows) {
        return Boolean.TRUE.equals(jdbc.queryForObject("SELECT EXISTS (SELECT FROM " + rows + ")", Boolean.class));
    }
}
