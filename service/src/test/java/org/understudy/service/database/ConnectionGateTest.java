package org.understudy.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchException;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.ServiceTest;
import org.understudy.service.problem.ProblemWriter;

/** Each test has a gate of its own, on a pool of one connection, so that the service's stays open. */
class ConnectionGateTest extends ServiceTest {
    private final HikariDataSource pool = new HikariDataSource();
    private ConnectionGate gate;

    @Autowired
    JdbcConnectionDetails database;

    @Autowired
    DataSource service;

    @Autowired
    JdbcClient jdbc;

    @Autowired
    TransactionTemplate transactions;

    @Autowired
    ProblemWriter problems;

    @BeforeEach
    void createGate() {
        pool.setJdbcUrl(database.getJdbcUrl());
        pool.setUsername(database.getUsername());
        pool.setPassword(database.getPassword());
        pool.setMaximumPoolSize(1);
        pool.setConnectionTimeout(Duration.ofHours(1).toMillis());
        gate = new ConnectionGate(pool);
    }

    @AfterEach
    void closePool() {
        pool.close();
    }

    @Test
    void shuttingFailsThoseWhoHoldOrAwaitAConnectionUntilItOpens() throws SQLException {
        try (Connection held = gate.getConnection()) {
            CompletableFuture<Boolean> leftInterrupted = CompletableFuture.supplyAsync(
                    () -> {
                        assertThatThrownBy(gate::getConnection).hasMessage(ConnectionGate.SHUT);
                        return Thread.currentThread().isInterrupted();
                    },
                    task -> new Thread(task).start());
            await().until(() -> pool.getHikariPoolMXBean().getThreadsAwaitingConnection() == 1);

            gate.shut();

            assertThat(leftInterrupted.join()).isFalse();
            assertThat(held.isValid(0)).isFalse();
            assertThatThrownBy(gate::getConnection).hasMessage(ConnectionGate.SHUT);
        }
        gate.open();
        assertThat(JdbcClient.create(gate).sql("SELECT 1").query(Integer.class).single())
                .isEqualTo(1);
    }

    @Test
    void endsASuspectSessionOnlyOnceItIsSilentAndSoFreesItsLocks() throws SQLException {
        Connection held = gate.getConnection();
        held.createStatement().execute("SELECT pg_advisory_lock(-1)");
        try (Connection working = service.getConnection()) {
            gate.endSilentSessions(working, Duration.ZERO);
            gate.suspectAll();
            gate.endSilentSessions(working, Duration.ofHours(1));
            assertThat(held.isValid(0)).isTrue();
            assertThat(lockIsFree()).isFalse();

            await().pollInSameThread().until(() -> {
                gate.endSilentSessions(working, Duration.ZERO);
                return lockIsFree();
            });
            assertThat(held.isValid(0)).isFalse();
        }
    }

    @Test
    void aConnectionLostInATransactionIsAnsweredWith503() throws Exception {
        Exception failure = catchException(() -> transactions.executeWithoutResult(
                status -> jdbc.sql("SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(60)")
                        .query(row -> {})));
        MockHttpServletResponse reply = new MockHttpServletResponse();

        problems.write(new MockHttpServletRequest(), reply, failure);

        assertThat(reply.getStatus()).isEqualTo(503);
        assertThat(reply.getHeader("Retry-After")).isNotNull();
    }

    private boolean lockIsFree() {
        return jdbc.sql("SELECT pg_try_advisory_xact_lock(-1)")
                .query(Boolean.class)
                .single();
    }
}
