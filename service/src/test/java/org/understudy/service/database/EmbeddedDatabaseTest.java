package org.understudy.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.problem.StartupException;

class EmbeddedDatabaseTest {
    private static StorageSettings storage;
    private static EmbeddedDatabase database;

    @BeforeAll
    static void start(@TempDir Path directory) {
        // The programs are unpacked under it too. Java has no name for a file outside the locale's alphabet.
        String accents = "UTF-8".equals(System.getProperty("native.encoding")) ? " Größe 数据" : "";
        storage = new StorageSettings(
                directory
                        .resolve("Ann's $HOME ${x} `y` \"100%\" a\\b" + accents)
                        .toString(),
                null);
        database = EmbeddedDatabase.start(storage);
    }

    @AfterAll
    static void stop() throws IOException {
        database.close();
    }

    @ParameterizedTest
    @CsvSource({
        "fsync, on",
        "synchronous_commit, on",
        "listen_addresses, 127.0.0.1",
        "unix_socket_directories, ''",
        "server_encoding, UTF8"
    })
    void isDurableAndLocal(String setting, String value) {
        assertThat(jdbc().sql("SELECT current_setting(?)")
                        .param(setting)
                        .query(String.class)
                        .single())
                .isEqualTo(value);
    }

    @Test
    void syncsAsItsPlatformNeedsAndIsOfTheStatedVersion() {
        assertThat(jdbc().sql(
                                "SELECT setting FROM pg_settings WHERE name = 'wal_sync_method' AND source = 'command line'")
                        .query(String.class)
                        .single())
                .isEqualTo(Platform.current().walSyncMethod());
        assertThat(jdbc().sql("SHOW server_version").query(String.class).single())
                .startsWith(PostgresPrograms.MAJOR_VERSION + ".");
    }

    @Test
    void isFoundByACommand() throws IOException {
        assertThat(EmbeddedDatabase.running(storage.dataPath().resolve("postgres")))
                .isPresent();
    }

    @Test
    void leavesADatabaseOfAnotherVersionUntouched(@TempDir Path other) throws IOException {
        Files.writeString(Files.createDirectory(other.resolve("postgres")).resolve("PG_VERSION"), "17\n");

        assertThatThrownBy(() -> EmbeddedDatabase.start(new StorageSettings(other.toString(), null)))
                .hasMessageContainingAll("PostgreSQL \"17\"", "PostgreSQL 18")
                .isInstanceOfSatisfying(
                        StartupException.class, e -> assertThat(e.remedy()).contains("backup FILE", "restore FILE"));
        assertThat(other.toFile().list()).containsExactly("postgres");
    }

    @Test
    void aProgramThatFailsIsReportedAndLeavesNoFile(@TempDir Path other) throws IOException {
        PostgresPrograms programs = PostgresPrograms.unpackUnder(storage.runtimePath(), Platform.current());

        assertThatThrownBy(() -> programs.stop(other, other.resolve("absent")))
                .hasMessageContainingAll("exit code 1", "does not exist");
        assertThat(other).isEmptyDirectory();
    }

    @Test
    void fillsInAPlaceholderUnlessAFolderHasThatName(@TempDir Path parent) throws IOException {
        MockEnvironment environment =
                new MockEnvironment().withProperty("understudy.data-dir", parent + "/${stage}/data");
        assertThat(StorageSettings.of(environment).dataPath()).isEqualTo(parent.resolve("${stage}/data"));

        environment.setProperty("stage", "test");
        assertThat(StorageSettings.of(environment).dataPath()).isEqualTo(parent.resolve("test/data"));

        Files.createDirectory(parent.resolve("${stage}"));
        assertThat(StorageSettings.of(environment).dataPath()).isEqualTo(parent.resolve("${stage}/data"));

        Files.createDirectories(parent.resolve("test/data/postgres"));
        assertThat(StorageSettings.of(environment).dataPath()).isEqualTo(parent.resolve("test/data"));
    }

    @Test
    void demandsThePassword() {
        assertThat(jdbc().sql("SELECT auth_method FROM pg_hba_file_rules")
                        .query(String.class)
                        .list())
                .containsOnly("scram-sha-256");
        assertThatThrownBy(() -> DriverManager.getConnection(database.getJdbcUrl(), database.getUsername(), "wrong"))
                .hasMessageContaining("password authentication failed");
    }

    @Test
    void refusesASecondStartOnItsDirectory() {
        assertThatThrownBy(() -> EmbeddedDatabase.start(storage))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("Another Understudy");
    }

    @Test
    void keepsItsDataThroughARebootThatGaveItsProcessIdToAnother() throws IOException {
        jdbc().sql("CREATE TABLE kept AS SELECT 42 AS answer").update();
        database.close();
        Files.writeString(
                storage.dataPath().resolve("postgres/postmaster.pid"),
                ProcessHandle.current().pid() + "\n");

        database = EmbeddedDatabase.start(storage);

        assertThat(jdbc().sql("SELECT answer FROM kept").query(Integer.class).single())
                .isEqualTo(42);
    }

    @Test
    void startsAServerThatHasDied() throws IOException {
        long first = serverPid();
        database.restartIfDead();
        assertThat(serverPid()).isEqualTo(first);

        ProcessHandle server = ProcessHandle.of(first).orElseThrow();
        server.destroy();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> server.info().command().isEmpty());
        database.restartIfDead();

        assertThat(jdbc().sql("SELECT 1").query(Integer.class).single()).isEqualTo(1);
    }

    private static long serverPid() throws IOException {
        return Long.parseLong(Files.readAllLines(storage.dataPath().resolve("postgres/postmaster.pid"))
                .get(0));
    }

    private static JdbcClient jdbc() {
        return JdbcClient.create(
                new DriverManagerDataSource(database.getJdbcUrl(), database.getUsername(), database.getPassword()));
    }
}
