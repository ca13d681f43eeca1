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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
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
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.ServiceTest;
import org.understudy.service.TestDatabase;
import org.understudy.service.access.TokenStore;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.StartupException;
import org.understudy.service.release.Installation;
import org.understudy.service.release.Release;

/** The source holds what release 0.1.0 stored. Neither it nor the target has a user with any special privilege. */
class BackupTest extends ServiceTest {
    private static final Release RELEASE = new Release("0.1.0");
    private static final String WRITE = """
            WITH added AS (INSERT INTO app_user (name) VALUES (gen_random_uuid()) RETURNING id)
            INSERT INTO study_member SELECT study.id, added.id, 'reader' FROM study, added;
            INSERT INTO upload (study_id) SELECT id FROM study;
            UPDATE observation SET seed = coalesce(seed, 0) + 1;
            UPDATE observation_counter SET last_number = last_number + 1;
            DELETE FROM study WHERE name = 'stored-queue'""";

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
    void everyTableIsAsAtOneInstantThoughOthersWriteThroughout() throws IOException, SQLException {
        source.migrate();
        Map<String, List<String>> before = source.rows();
        AtomicInteger writes = new AtomicInteger();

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
                    if (next == 'P' && writes.get() <= before.size()) {
                        source.jdbc().sql(WRITE).update();
                        if (writes.incrementAndGet() == 1) {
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

        assertThat(writes).hasValueGreaterThan(before.size());
        assertThat(source.rows()).isNotEqualTo(before);
        assertThat(target.rows()).isEqualTo(before);
        assertThat(target.structure()).isEqualTo(source.structure());
    }

    @Test
    void valuesComeBackExactlyByWayOfAnEmbeddedDatabaseWhoseDirectoryGetsAToken() throws IOException {
        source.migrate();
        double[] doubles = new Random(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        byte[] bytes = new byte[300_000];
        new Random(2).nextBytes(bytes);
        source.jdbc()
                .sql(
                        "UPDATE observation SET inputs = ?, variances = '{-0, 4.9e-324, NaN, -Infinity, NULL}' WHERE ordinal = 1")
                .param(doubles)
                .update();
        source.jdbc().sql("UPDATE model_file SET content = ?").param(bytes).update();
        source.jdbc()
                .sql("UPDATE audit_entry SET at = '1890-03-04 05:06:07.000001Z', detail = ?")
                .param("\\N\t\r\n\\.\n'\"; 数据 \uD83D\uDE00")
                .update();
        Map<String, List<String>> before = source.rows();
        for (String setting : List.of("extra_float_digits = -3", "bytea_output = escape")) {
            source.jdbc().sql("ALTER USER CURRENT_USER SET " + setting).update();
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
        target.jdbc()
                .sql(
                        "DELETE FROM access_token WHERE name = 'restored'; DELETE FROM audit_entry WHERE detail LIKE '%by a restore'")
                .update();
        assertThat(target.rows()).isEqualTo(before);
        assertThat(target.jdbc()
                        .sql("SELECT bool_and(inputs = ?) FROM observation WHERE ordinal = 1")
                        .param(doubles)
                        .query(Boolean.class)
                        .single())
                .isTrue();
    }

    @Test
    void restoresWhereAServiceHasMerelyStartedButNotUnderItOrOverData() throws IOException {
        BackupCommands.backup(source.settings(), file);
        target.start("all");

        assertRefused(file, "A service is running");

        target.stop();
        await().until(() -> target.jdbc()
                .sql("SELECT count(*) = 1 FROM pg_stat_activity WHERE usename = current_user")
                .query(Boolean.class)
                .single());
        Map<String, List<String>> started = target.rows();
        assertRefused(edited("tables/withdrawal.copy", rows -> ""), "0 rows");
        for (String[] other : new String[][] {
            {"TABLE notes ()", "TABLE notes"}, {"FUNCTION notes() RETURNS int RETURN 1", "FUNCTION notes"}
        }) {
            target.jdbc().sql("CREATE " + other[0]).update();
            assertRefused(file, "such as \"notes");
            target.jdbc().sql("DROP " + other[1]).update();
        }
        assertThat(target.rows()).isEqualTo(started);

        BackupCommands.restore(target.settings(), file);
        source.migrate();
        assertThat(target.rows()).isEqualTo(source.rows());

        target.jdbc().sql("DELETE FROM study WHERE name = 'stored-queue'").update();
        Map<String, List<String>> changed = target.rows();
        assertRefused(file, "holds data already");
        assertThat(target.rows()).isEqualTo(changed);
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

        assertThat(target.rows()).isEmpty();
        assertThat(target.jdbc()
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
    void aBackupHasTheTablesThatAnotherUserMigratedAndSomebodyElsesAreNotOverwritten() throws IOException {
        MockEnvironment otherUser = source.settings()
                .withProperty("spring.datasource.username", server.getUsername())
                .withProperty("spring.datasource.password", server.getPassword());
        Flyway.configure()
                .dataSource(otherUser.getProperty("spring.datasource.url"), server.getUsername(), server.getPassword())
                .load()
                .migrate();
        source.jdbc()
                .sql("CREATE TABLE \"my \"\"notes\"\"?\" AS SELECT 1 AS \"a, b\"")
                .update();
        target.jdbc().sql("CREATE TABLE payroll ()").update();
        BackupCommands.backup(otherUser, file);

        assertRefused(file, "such as \"payroll\"");

        target.jdbc().sql("DROP TABLE payroll").update();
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

    private static void commit(Connection connection) throws IOException {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }
}
