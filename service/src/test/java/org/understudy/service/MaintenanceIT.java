package org.understudy.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.api.UsersApi;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.NewUser;
import org.understudy.service.database.Secrets;

/** The jar's commands. They share one test because every start of the service takes many seconds. */
class MaintenanceIT {
    @Test
    void anInstallationMovesAndItsTokenIsReplacedWhetherOrNotTheServiceRuns(@TempDir Path directory)
            throws IOException {
        Path original = directory.resolve("study data");
        Path restored = directory.resolve("restored");
        String file = directory.resolve("backup ${user.home}.zip").toString();
        try (PackagedService service = new PackagedService(original)) {
            UsersApi before = new UsersApi(service.client());
            before.createUser(new NewUser().name("analyst"));

            // With the surplus words of the launcher on Windows.
            assertThat(run(0, original, "--backup=" + file, "backup", file))
                    .startsWith("Backed up")
                    .contains("2 users");
            assertThat(run(1, original, "--restore=" + file))
                    .startsWith("Nothing was restored. Another Understudy is running")
                    .hasLineCount(1);
            reset(original);

            assertThat(new UsersApi(service.client()).getMe().getName()).isEqualTo("admin");
            assertThatThrownBy(before::getMe).isInstanceOf(ApiException.class).hasMessageContaining("revoked");
        }

        assertThat(run(0, restored, "--restore=" + file)).startsWith("Restored").contains("2 users");
        String whileStopped = reset(restored);
        assertThat(restored.resolve("postgres/postmaster.pid")).doesNotExist();

        try (PackagedService service = new PackagedService(restored)) {
            UsersApi users = new UsersApi(service.client());
            assertThat(Secrets.read(restored.resolve("admin-token"))).isEqualTo(whileStopped);
            assertThat(users.listTokens("analyst").getTokens()).hasSize(1);
            assertThat(users.listTokens("admin").getTokens())
                    .extracting(token -> token.getName() + (token.getRevokedAt() == null ? "" : ", revoked"))
                    .containsExactly("first, revoked", "recovery", "restored, revoked");
            users.createUser(new NewUser().name("planner"));
        }
    }

    private static String reset(Path dataDir) throws IOException {
        String output = run(0, dataDir, "--reset-admin-token");
        String token = Secrets.read(dataDir.resolve("admin-token"));
        assertThat(output).isEqualToIgnoringNewLines(token);
        return token;
    }

    private static String run(int exitCode, Path dataDir, String... arguments) throws IOException {
        try (PackagedService command = new PackagedService(dataDir, arguments)) {
            assertThat(command.awaitExit()).as(command.output()).isEqualTo(exitCode);
            return command.output();
        }
    }
}
