package org.understudy.service.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.training.ModelTest;

class AdminTokenResetTest extends ModelTest {
    @Autowired
    Environment environment;

    @Autowired
    JdbcConnectionDetails database;

    @Autowired
    JdbcClient jdbc;

    @TempDir
    Path directory;

    @AfterEach
    void restoreTheSharedToken() {
        jdbc.sql(
                        "UPDATE access_token SET revoked_at = NULL WHERE name = 'first' AND user_id = (SELECT id FROM app_user WHERE name = 'admin')")
                .update();
        eventually().until(() -> status(adminToken()) == 200);
    }

    @Test
    void replacesTheTokenOfARunningService() throws IOException {
        assertThat(status(adminToken())).isEqualTo(200);

        String first = AdminTokenReset.reset(environment);
        assertThat(status(first)).isEqualTo(200);
        eventually().until(() -> status(adminToken()) == 401);

        String second = AdminTokenReset.reset(new MockEnvironment()
                .withProperty("understudy.data-dir", directory.toString())
                .withProperty("spring.datasource.url", database.getJdbcUrl())
                .withProperty("spring.datasource.username", database.getUsername())
                .withProperty("spring.datasource.password", database.getPassword()));
        assertThat(status(second)).isEqualTo(200);
        eventually().until(() -> status(first) == 401);
    }

    @Test
    void createsNoDatabaseInAMistypedDirectory() {
        assertThatThrownBy(() -> AdminTokenReset.reset(
                        new MockEnvironment().withProperty("understudy.data-dir", directory.toString())))
                .hasMessageContaining("There is no database");
        assertThat(directory).isEmptyDirectory();
    }

    private int status(String token) {
        return send("GET", "/users", null, null, "Authorization", "Bearer " + token)
                .statusCode();
    }
}
