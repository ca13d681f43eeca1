package org.understudy.service.backup;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.understudy.service.problem.Quoted;

/**
 * Migrates to the backup's schema, loads its rows and migrates on, all in the caller's transaction. A name from the file
 * reaches a statement only if the catalogue has it too.
 */
final class Restore {
    private final JdbcTemplate jdbc;
    private final Catalogue catalogue;
    private final BackupFile file;
    private final Manifest manifest;

    Restore(JdbcTemplate jdbc, BackupFile file) {
        this.jdbc = jdbc;
        this.file = file;
        catalogue = new Catalogue(jdbc);
        manifest = file.manifest();
    }

    /** Returns what to tell the user. */
    String load() {
        catalogue.prepareToCopy();
        List<String> dropped = EmptyDatabase.clear(jdbc);
        Migrations.create(jdbc, manifest.schemaVersion());
        // Before V14, which drops it anyway, this could refuse names that another locale had let in.
        jdbc.execute("DROP INDEX IF EXISTS app_user_name_in_any_case");
        List<String> tables = catalogue.tables();
        try {
            loadTables(tables);
            loadSequences();
        } catch (DataIntegrityViolationException e) {
            throw file.damaged("its rows do not fit the tables ("
                    + Quoted.of(e.getMostSpecificCause().getMessage()) + ")");
        }
        Migrations.upgrade(jdbc);
        EmptyDatabase.requireMadeAgain(catalogue, dropped);
        jdbc.execute("ANALYZE " + Catalogue.quoted(catalogue.tables()));

        String leftOut = manifest.tables().stream()
                .map(Manifest.Table::name)
                .filter(name -> !tables.contains(name))
                .map(Quoted::of)
                .collect(Collectors.joining(", "));
        return "Restored " + manifest.contents() + ", as they were at " + manifest.createdAt() + "."
                + (leftOut.isEmpty()
                        ? ""
                        : "\nThese tables are not Understudy's, and were left in the file: " + leftOut + ".");
    }

    /** Without triggers, whose work is in the rows already. Foreign keys are checked at the end, a table at a time. */
    private void loadTables(List<String> tables) {
        Map<String, String> foreignKeys = catalogue.foreignKeys();
        foreignKeys.keySet().forEach(jdbc::execute);
        for (String name : tables) {
            String table = Catalogue.quoted(name);
            Manifest.Table stored = stored(name);
            jdbc.execute("TRUNCATE " + table); // A migration may have put rows there.
            jdbc.execute("ALTER TABLE " + table + " DISABLE TRIGGER USER");
            Long rows = jdbc.execute((ConnectionCallback<Long>) connection -> copy(stored, connection));
            if (rows == null || rows != stored.rows()) {
                throw file.damaged(table + " has " + rows + " rows, but the manifest says " + stored.rows());
            }
            jdbc.execute("ALTER TABLE " + table + " ENABLE TRIGGER USER");
        }
        foreignKeys.values().forEach(jdbc::execute);
    }

    private Manifest.Table stored(String name) {
        Manifest.Table table = manifest.tables().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> file.damaged("it lacks the table " + Quoted.of(name)));
        if (!table.columns().stream()
                .sorted()
                .toList()
                .equals(catalogue.columns(name).stream().sorted().toList())) {
            throw file.damaged("the columns of " + Quoted.of(name) + " are not those of schema version "
                    + manifest.schemaVersion());
        }
        return table;
    }

    private long copy(Manifest.Table table, Connection connection) throws SQLException {
        String sql =
                "COPY " + Catalogue.quoted(table.name()) + " (" + Catalogue.quoted(table.columns()) + ") FROM STDIN";
        try (InputStream rows = file.rows(table)) {
            return connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql, rows);
        } catch (IOException e) {
            throw file.damaged("it cannot be read (" + e.getMessage() + ")");
        }
    }

    private void loadSequences() {
        for (String name : catalogue.sequences()) {
            Long last = manifest.sequences().get(name);
            if (last != null) {
                jdbc.queryForObject("SELECT setval(?::regclass, ?)", Long.class, Catalogue.quoted(name), last);
            }
        }
    }
}
