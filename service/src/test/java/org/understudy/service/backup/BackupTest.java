package org.understudy.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.ServiceTest;
import org.understudy.service.TestDatabase;
import org.understudy.service.access.TokenStore;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.StartupException;
import org.understudy.service.release.Caller;
import org.understudy.service.release.Installation;
import org.understudy.service.release.Release;

/** The source holds what release 0.1.0 stored. Neither it nor the target has a user with any special privilege. */
class BackupTest extends ServiceTest {
    private static final Release RELEASE = new Release("0.1.0");
    private static final String STUDY = "/studies/stored-shop";
    private static final String RUN =
            "{'observations': [{'inputs': {'speed': 1, 'lathes': 1, 'rule': 'SPT'}, 'outputs': {'wait': 13}}]}";

    @Autowired
    private JdbcConnectionDetails server;

    @TempDir
    private Path folder;

    private Path file;
    private Installation source;
    private Installation target;

    @BeforeEach
    void createDatabases() throws IOException, SQLException {
        file = folder.resolve("all of it.zip");
        source = new Installation(server);
        target = new Installation(server);
        source.load(RELEASE);
    }

    @AfterEach
    void dropDatabases() {
        source.close();
        target.close();
    }

    @Test
    void everyTableIsAsAtOneInstantThoughTheServiceWritesThroughout() throws IOException, SQLException {
        Caller service = source.start("serve");
        Map<String, List<String>> before = contents(jdbc(source));
        List<String> written = new ArrayList<>();

        try (Connection earlier = source.database().getConnection();
                Statement statement = earlier.createStatement();
                OutputStream out = Files.newOutputStream(file)) {
            earlier.setAutoCommit(false);
            statement.execute("INSERT INTO app_user (name) VALUES ('begun before')");
            // Each entry of a zip begins with "PK". The backup stands still here, so the writes fall between its
            // tables.
            Backup.write(source.database(), new FilterOutputStream(out) {
                @Override
                public void write(int next) throws IOException {
                    out.write(next);
                    if (next == 'P' && written.size() <= before.size()) {
                        String name = freshName();
                        service.call("POST", "/users", "{'name': '" + name + "'}");
                        service.call("PUT", STUDY + "/members/" + name, "{'role': 'reader'}");
                        service.call("POST", STUDY + "/observations", RUN);
                        written.add(name);
                        if (written.size() == 1) {
                            service.call("DELETE", "/studies/stored-queue", "");
                            commit(earlier);
                        }
                    }
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    out.write(bytes, offset, length);
                }
            });
        }
        BackupCommands.restore(target.settings(), file);

        assertThat(written).hasSizeGreaterThan(before.size());
        assertThat(contents(jdbc(source))).isNotEqualTo(before);
        assertThat(contents(jdbc(target))).isEqualTo(before);
        assertThat(rules(target)).isNotEmpty().isEqualTo(rules(source));
        assertThat(sequences(target)).isNotEmpty().isEqualTo(sequences(source));
    }

    @Test
    void valuesComeBackExactlyByWayOfAnEmbeddedDatabaseWhoseDirectoryGetsAToken() throws IOException {
        migrate(source);
        double[] doubles = new Random(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        byte[] bytes = new byte[300_000];
        new Random(2).nextBytes(bytes);
        jdbc(source)
                .sql(
                        "UPDATE observation SET inputs = ?, variances = '{-0, 4.9e-324, NaN, -Infinity, NULL}' WHERE ordinal = 1")
                .param(doubles)
                .update();
        jdbc(source).sql("UPDATE model_file SET content = ?").param(bytes).update();
        jdbc(source)
                .sql("UPDATE audit_entry SET at = '1890-03-04 05:06:07.000001Z', detail = ?")
                .param("\\N\t\r\n\\.\n'\"; 数据 \uD83D\uDE00")
                .update();
        Map<String, List<String>> before = contents(jdbc(source));
        for (String setting : List.of("extra_float_digits = -3", "bytea_output = escape")) {
            jdbc(source).sql("ALTER USER CURRENT_USER SET " + setting).update();
        }
        MockEnvironment embedded = new MockEnvironment()
                .withProperty("understudy.data-dir", folder.resolve("data").toString())
                .withProperty("understudy.runtime-dir", TestDatabase.RUNTIME_DIR);

        assertThat(BackupCommands.backup(source.settings(), file)).contains("2 studies", "6 model versions", "4 users");
        assertThat(BackupCommands.restore(embedded, file)).contains("2 studies", "admin-token");
        BackupCommands.backup(embedded, folder.resolve("second.zip"));
        BackupCommands.restore(target.settings(), folder.resolve("second.zip"));

        assertThat(folder.resolve("data/postgres/postmaster.pid")).doesNotExist();
        try (MaintenanceConnection database =
                MaintenanceConnection.open(target.settings(), StorageSettings.of(target.settings()))) {
            TokenStore tokens = new TokenStore(database.jdbc(), database.changes());
            assertThat(tokens.isValid(Secrets.read(folder.resolve("data/admin-token"))))
                    .isTrue();
            assertThat(tokens.isValid(Installation.ADMIN_TOKEN)).isTrue();
        }
        jdbc(target)
                .sql(
                        "DELETE FROM access_token WHERE name = 'restored'; DELETE FROM audit_entry WHERE detail LIKE '%by a restore'")
                .update();
        assertThat(contents(jdbc(target))).isEqualTo(before);
        assertThat(jdbc(target)
                        .sql("SELECT bool_and(inputs = ?) FROM observation WHERE ordinal = 1")
                        .param(doubles)
                        .query(Boolean.class)
                        .single())
                .isTrue();
    }

    @Test
    void restoresWhereAServiceHasMerelyStartedButNotUnderItOrOverData() throws IOException {
        BackupCommands.backup(source.settings(), file);
        target.start("serve");

        assertRefused(file, "A service is running");

        target.stop();
        await().until(() -> jdbc(target)
                .sql("SELECT count(*) = 1 FROM pg_stat_activity WHERE usename = current_user")
                .query(Boolean.class)
                .single());
        Map<String, List<String>> started = contents(jdbc(target));
        assertRefused(edited("tables/withdrawal.copy", rows -> ""), "0 rows");
        assertThat(contents(jdbc(target))).isEqualTo(started);

        BackupCommands.restore(target.settings(), file);
        migrate(source);
        assertThat(contents(jdbc(target))).isEqualTo(contents(jdbc(source)));

        jdbc(target).sql("DELETE FROM study WHERE name = 'stored-queue'").update();
        Map<String, List<String>> changed = contents(jdbc(target));
        assertRefused(file, "holds data already");
        assertThat(contents(jdbc(target))).isEqualTo(changed);
    }

    @Test
    void aBadFileIsRefusedAndLeavesNothing() throws IOException {
        BackupCommands.backup(source.settings(), file);
        byte[] whole = Files.readAllBytes(file);
        Path bad = folder.resolve("bad.zip");

        assertRefused(bad, "not a file");
        assertRefused(RELEASE.file("study.zip"), "archive of one study");
        for (int length : new int[] {0, whole.length / 2, whole.length - 1}) {
            assertRefused(Files.write(bad, Arrays.copyOf(whole, length)), "cut short");
        }
        whole[whole.length / 2] ^= 1;
        assertRefused(Files.write(bad, whole), "damaged");
        for (String[] edit : new String[][] {
            {"understudy-backup", "other", "not a backup"},
            {"\"formatVersion\" : 1", "\"formatVersion\" : 2", "newer release"},
            {"\"schemaVersion\" : 10", "\"schemaVersion\" : 1000", "newer release"},
            {"\"tables\"", "\"chairs\"", "not a backup's manifest"},
            {"\"upload\"", "\"upload; DROP TABLE study\"", "no entry"},
            {"\"administrator\"", "\"administrator\\\") FROM STDIN; --\"", "columns of \"app_user\""}
        }) {
            assertRefused(edited(Manifest.ENTRY, text -> text.replace(edit[0], edit[1])), edit[2]);
        }
        assertRefused(edited("tables/study_member.copy", rows -> "99" + rows), "do not fit");

        assertThat(contents(jdbc(target))).isEmpty();
        assertThat(jdbc(target)
                        .sql("SELECT to_regclass('flyway_schema_history') IS NULL")
                        .query(Boolean.class)
                        .single())
                .isTrue();
        Path dataDir = folder.resolve("data");
        assertThatThrownBy(() -> BackupCommands.restore(
                        new MockEnvironment().withProperty("understudy.data-dir", dataDir.toString()), bad))
                .hasMessageContaining("damaged");
        assertThat(dataDir).doesNotExist();
    }

    @Test
    void somebodyElsesTablesNeitherSpoilABackupNorAreOverwritten() throws IOException {
        jdbc(source)
                .sql("CREATE TABLE \"my \"\"notes\"\"?\" AS SELECT 1 AS \"a, b\"")
                .update();
        jdbc(target).sql("CREATE TABLE payroll ()").update();
        BackupCommands.backup(source.settings(), file);

        assertRefused(file, "such as \"payroll\"");

        jdbc(target).sql("DROP TABLE payroll").update();
        assertThat(BackupCommands.restore(target.settings(), file)).contains("2 studies", "left in the file: \"my ");
    }

    @Test
    void theFileIsPrivateAppearsOnlyWholeAndReplacesNoOther() throws IOException {
        assertThatThrownBy(() -> BackupCommands.backup(target.settings(), file))
                .hasMessageContaining("No service has started");
        try (NewFile full = new NewFile(file)) {
            assertThatThrownBy(() -> full.write(out -> Backup.write(source.database(), failingAfter(5_000))))
                    .hasMessageContainingAll("cannot be written", "No space");
        }
        assertThat(folder).isEmptyDirectory();

        try (NewFile slower = new NewFile(file)) {
            BackupCommands.backup(source.settings(), file);
            assertThatThrownBy(() -> slower.write(out -> 0)).hasMessageContaining("exists already");
        }
        assertThatThrownBy(() -> BackupCommands.backup(source.settings(), file)).hasMessageContaining("exists already");

        BackupFile.open(file).close();
        assertThat(folder.toFile().listFiles()).containsExactly(file.toFile());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    private void assertRefused(Path backup, String reason) {
        assertThatThrownBy(() -> BackupCommands.restore(target.settings(), backup))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining(reason);
    }

    /** A copy of the backup with one entry changed, and with checksums that fit. */
    private Path edited(String name, UnaryOperator<String> edit) throws IOException {
        Path copy = folder.resolve("edited.zip");
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String text = new String(in.readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().equals(name) ? edit.apply(text) : text).getBytes(UTF_8));
            }
        }
        return copy;
    }

    private static OutputStream failingAfter(int bytes) {
        return new OutputStream() {
            private int count;

            @Override
            public void write(int next) throws IOException {
                if (++count > bytes) {
                    throw new IOException("No space left on device");
                }
            }
        };
    }

    /** By table, and found in another way than the backup finds them. */
    private static Map<String, List<String>> contents(JdbcClient jdbc) {
        Map<String, List<String>> rows = new TreeMap<>();
        for (String table : texts(
                jdbc, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'flyway%'")) {
            rows.put(table, texts(jdbc, "SELECT t::text FROM " + table + " t ORDER BY 1"));
        }
        return rows;
    }

    private static List<String> rules(Installation installation) {
        return texts(jdbc(installation), """
                SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint
                WHERE connamespace = 'public'::regnamespace AND conname NOT LIKE 'flyway%'
                UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
                UNION ALL SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1""");
    }

    private static List<String> sequences(Installation installation) {
        return texts(jdbc(installation), "SELECT concat(sequencename, last_value) FROM pg_sequences ORDER BY 1");
    }

    private static List<String> texts(JdbcClient jdbc, String sql) {
        return jdbc.sql(sql).query(String.class).list();
    }

    private static void commit(Connection connection) throws IOException {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private static void migrate(Installation installation) {
        Flyway.configure().dataSource(installation.database()).load().migrate();
    }

    private static JdbcClient jdbc(Installation installation) {
        return JdbcClient.create(installation.database());
    }
}
