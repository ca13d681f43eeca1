package org.understudy.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.StorageSettings;

class BackupIT {
    @Test
    void theJarBacksUpADatabaseInUseAndRestoresItElsewhere(@TempDir Path directory) throws IOException {
        Path first = directory.resolve("first");
        Path second = directory.resolve("second");
        Path file = directory.resolve("backup ${user.home}.zip");
        try (MaintenanceConnection inUse = MaintenanceConnection.openAlone(
                new MockEnvironment(), new StorageSettings(first.toString(), TestDatabase.RUNTIME_DIR))) {
            Flyway.configure().dataSource(inUse.source()).load().migrate();
            inUse.jdbc()
                    .sql("INSERT INTO app_user (name) VALUES ('second user')")
                    .update();

            assertThat(run(0, first, "--backup=" + file))
                    .startsWith("Backed up")
                    .contains("2 users");
        }

        assertThat(run(1, second, "--restore", file.toString()))
                .startsWith("Nothing was restored")
                .hasLineCount(1);
        assertThat(run(0, second, "--restore=" + file)).startsWith("Restored").contains("2 users");
        assertThat(second.resolve("postgres/postmaster.pid")).doesNotExist();
    }

    private static String run(int exitCode, Path dataDir, String... arguments) throws IOException {
        try (PackagedService command = new PackagedService(dataDir, arguments)) {
            assertThat(command.awaitExit()).as(command.output()).isEqualTo(exitCode);
            return command.output();
        }
    }
}
