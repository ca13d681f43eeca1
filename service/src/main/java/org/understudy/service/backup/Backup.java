package org.understudy.service.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.StreamUtils;
import org.understudy.service.problem.StartupException;
import tools.jackson.databind.json.JsonMapper;

/** Writes every table as it was at one instant, a row at a time. It holds up no reader and no writer. */
final class Backup {
    private static final int BUFFER = 1 << 16;

    private final Connection connection;
    private final JdbcTemplate jdbc;
    private final Catalogue catalogue;

    private Backup(Connection connection) {
        this.connection = connection;
        jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
        catalogue = new Catalogue(jdbc);
    }

    /** Closing the connection ends the transaction. A rollback would wait for ever on a COPY that was left unread. */
    static Manifest write(DataSource database, OutputStream out) throws IOException {
        try (Connection connection = database.getConnection()) {
            Backup backup = new Backup(connection);
            return backup.writeZip(backup.takeSnapshot(), out);
        } catch (SQLException e) {
            throw new DataAccessResourceFailureException("The database cannot be read", e);
        }
    }

    /** Returns the tables. The locks come first: a table that a migration rewrote after the snapshot would look empty. */
    private List<String> takeSnapshot() throws SQLException {
        List<String> tables = catalogue.tables();
        if (tables.isEmpty()) {
            throw new StartupException(
                    "No service has started on this database.",
                    "Set UNDERSTUDY_DATA_DIR, or SPRING_DATASOURCE_URL, as it is set for the service.");
        }
        connection.setAutoCommit(false);
        jdbc.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
        jdbc.execute("LOCK TABLE " + Catalogue.quoted(tables) + " IN ACCESS SHARE MODE");
        catalogue.prepareToCopy();
        if (!catalogue.tables().equals(tables)) {
            throw new StartupException("The database is being upgraded.", "Try again once the service is ready.");
        }
        return tables;
    }

    private Manifest writeZip(List<String> names, OutputStream out) throws SQLException, IOException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        try (ZipOutputStream zip = new ZipOutputStream(StreamUtils.nonClosing(out))) {
            zip.setLevel(Deflater.BEST_SPEED);
            List<Manifest.Table> tables = new ArrayList<>();
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(Manifest.Table.entry(name)));
                tables.add(copy(name, zip));
            }
            Manifest manifest = new Manifest(
                    Manifest.FORMAT,
                    Manifest.VERSION,
                    Backup.class.getPackage().getImplementationVersion(),
                    catalogue.schemaVersion(),
                    now,
                    tables,
                    sequenceValues());
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
            return manifest;
        }
    }

    private Manifest.Table copy(String table, OutputStream entry) throws SQLException, IOException {
        List<String> columns = catalogue.columns(table);
        OutputStream buffered = new BufferedOutputStream(entry, BUFFER);
        CopyOut rows = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyOut("COPY " + Catalogue.quoted(table) + " (" + Catalogue.quoted(columns) + ") TO STDOUT");
        for (byte[] row = rows.readFromCopy(); row != null; row = rows.readFromCopy()) {
            buffered.write(row);
        }
        buffered.flush();
        return new Manifest.Table(table, columns, rows.getHandledRowCount());
    }

    /** Sequences are outside any snapshot. Read after it, they are at or past every id in it. */
    private Map<String, Long> sequenceValues() {
        Map<String, Long> values = new HashMap<>();
        for (String name : catalogue.sequences()) {
            jdbc.query("SELECT last_value FROM " + Catalogue.quoted(name) + " WHERE is_called", (RowCallbackHandler)
                    row -> values.put(name, row.getLong(1)));
        }
        return values;
    }
}
