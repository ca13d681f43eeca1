package org.understudy.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.ServiceTest;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.Secrets;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.StartupException;

class FirstTokenTest extends ServiceTest {
    private static final String EMBEDDED = "";
    private static final String EXTERNAL = "jdbc:postgresql:shared";

    @TempDir
    Path directory;

    @Autowired
    JdbcClient jdbc;

    @Autowired
    TransactionTemplate transactions;

    @Autowired
    ChangeFeed changes;

    @Autowired
    Tokens tokens;

    @AfterEach
    void restoreTheSharedToken() {
        start(adminToken(), EMBEDDED);
    }

    @Test
    void keepsAGeneratedTokenUntilItsFileIsDeleted() throws IOException {
        Path file = directory.resolve("admin-token");
        assertThat(start("", EMBEDDED).location()).endsWith(file.toString());
        String generated = Secrets.read(file);

        start("", EMBEDDED);
        assertThat(callerOf(generated).map(Caller::administrator)).hasValue(true);

        Files.delete(file);
        start("", EMBEDDED);
        assertThat(callerOf(generated)).isEmpty();
        assertThat(callerOf(Secrets.read(file))).isPresent();
    }

    @Test
    void neverBringsAReplacedTokenBack() throws IOException {
        start("", EMBEDDED);
        String replaced = Secrets.read(directory.resolve("admin-token"));

        start(Secrets.generate(), EMBEDDED);
        assertThat(callerOf(replaced)).isEmpty();

        start("", EMBEDDED);
        assertThat(callerOf(replaced)).isEmpty();
    }

    @Test
    void aReplicaWithoutATokenLeavesTheSharedOneInForce() {
        start("", EXTERNAL);

        assertThat(callerOf(adminToken())).isPresent();
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void refusesATokenThatNoHeaderCouldCarry() {
        assertThatThrownBy(() -> start("two words", EMBEDDED)).isInstanceOf(StartupException.class);
    }

    private Optional<Caller> callerOf(String token) {
        return tokens.grantOf(Tokens.hash(token)).map(Tokens.Grant::caller);
    }

    private FirstToken start(String configured, String databaseUrl) {
        return new FirstToken(
                new AccessSettings(configured),
                new StorageSettings(directory.toString(), null),
                new MockEnvironment().withProperty("spring.datasource.url", databaseUrl),
                jdbc,
                transactions,
                changes);
    }
}
