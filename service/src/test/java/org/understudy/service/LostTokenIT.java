package org.understudy.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.api.UsersApi;
import org.understudy.client.http.ApiException;
import org.understudy.service.database.Secrets;

class LostTokenIT {
    @Test
    void theCommandReplacesTheTokenWhetherOrNotTheServiceRuns(@TempDir Path directory) throws IOException {
        Path dataDir = directory.resolve("study data");
        String whileRunning;
        try (PackagedService service = new PackagedService(dataDir)) {
            UsersApi before = new UsersApi(service.client());
            whileRunning = reset(dataDir);

            assertThat(new UsersApi(service.client()).getMe().getName()).isEqualTo("admin");
            assertThatThrownBy(before::getMe).isInstanceOf(ApiException.class).hasMessageContaining("revoked");
        }

        String whileStopped = reset(dataDir);
        assertThat(whileStopped).isNotEqualTo(whileRunning);
        assertThat(dataDir.resolve("postgres/postmaster.pid")).doesNotExist();

        try (PackagedService service = new PackagedService(dataDir)) {
            assertThat(new UsersApi(service.client()).getMe().getName()).isEqualTo("admin");
            assertThat(Secrets.read(dataDir.resolve("admin-token"))).isEqualTo(whileStopped);
        }
    }

    private static String reset(Path dataDir) throws IOException {
        try (PackagedService command = new PackagedService(dataDir, "--reset-admin-token")) {
            assertThat(command.awaitExit()).as(command.output()).isZero();
            String token = Secrets.read(dataDir.resolve("admin-token"));
            assertThat(command.output()).isEqualToIgnoringNewLines(token);
            return token;
        }
    }
}
