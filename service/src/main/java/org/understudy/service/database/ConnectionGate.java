package org.understudy.service.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * The connection pool, shut while the database is unreachable. Whoever needs the database then fails at once, instead of
 * holding a thread until some timeout. The {@link ChangeListener} says when that is.
 */
final class ConnectionGate extends DelegatingDataSource {
    /** The server ends the session of a replica that has vanished, or frozen in a transaction, and so frees its locks. */
    static final String SESSION_LIMITS = "SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5;"
            + " SET tcp_keepalives_count = 3; SET idle_in_transaction_session_timeout = '10min'";

    static final String SHUT = "No connection while the database is unreachable";

    private static final Logger log = LoggerFactory.getLogger(ConnectionGate.class);

    private final HikariDataSource pool;
    // A restore knows a running service by how this begins.
    private final String sessionName = "understudy-" + UUID.randomUUID();

    // All three are guarded by this.
    private final Set<PGConnection> known = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<Thread> waiting = new HashSet<>();
    private boolean shut;

    // Used by the listener's thread only.
    private List<PGConnection> suspects = List.of();

    ConnectionGate(HikariDataSource pool) {
        super(pool);
        this.pool = pool;
        pool.addDataSourceProperty("ApplicationName", sessionName);
        // Or the pool's one connecting thread could wait for ever on a network that has fallen silent.
        pool.getDataSourceProperties().putIfAbsent("loginTimeout", "10");
        if (pool.getConnectionInitSql() == null) {
            pool.setConnectionInitSql(SESSION_LIMITS);
        }
    }

    static ConnectionGate of(DataSource dataSource) {
        return (ConnectionGate) dataSource;
    }

    @Override
    public Connection getConnection() throws SQLException {
        enter();
        Connection lent;
        try {
            lent = pool.getConnection();
        } catch (SQLException | RuntimeException | Error e) {
            if (leave()) {
                throw e;
            }
            throw unavailable();
        }
        synchronized (this) {
            if (leave()) {
                known.add(lent.unwrap(PGConnection.class));
                return lent;
            }
        }
        pool.evictConnection(lent);
        throw unavailable();
    }

    /** Also fails those who are waiting for a connection, or on one. */
    void shut() {
        synchronized (this) {
            shut = true;
            waiting.forEach(Thread::interrupt);
            waiting.clear();
        }
        suspectAll();
        cutSuspectsExcept(Set.of());
    }

    synchronized void open() {
        shut = false;
    }

    synchronized boolean isShut() {
        return shut;
    }

    /** A network that dropped one connection silently may have dropped all. The pool replaces each on its return. */
    void suspectAll() {
        HikariPoolMXBean running = pool.getHikariPoolMXBean();
        if (running != null) {
            running.softEvictConnections();
        }
        synchronized (this) {
            suspects = List.copyOf(known);
        }
    }

    /**
     * Ends, at both ends, the suspect sessions from which the server has been waiting to hear for so long. That frees
     * their threads here and their locks there. One that is busy may yet fall silent, so call it again and again.
     */
    void endSilentSessions(Connection working, Duration silence) throws SQLException {
        if (suspects.isEmpty()) {
            return;
        }
        Set<Integer> alive = new HashSet<>();
        try (PreparedStatement query = working.prepareStatement("""
                SELECT pid, CASE WHEN state_change < now() - ? * interval '1 ms' AND wait_event_type = 'Client'
                                 THEN pg_terminate_backend(pid) ELSE false END
                FROM pg_stat_activity WHERE application_name = ? AND pid = ANY (?)""")) {
            query.setLong(1, silence.toMillis());
            query.setString(2, sessionName);
            query.setObject(
                    3, suspects.stream().mapToInt(PGConnection::getBackendPID).toArray());
            try (ResultSet sessions = query.executeQuery()) {
                while (sessions.next()) {
                    if (!sessions.getBoolean(2)) {
                        alive.add(sessions.getInt(1));
                    }
                }
            }
        }
        cutSuspectsExcept(alive);
        suspects = suspects.stream()
                .filter(connection -> alive.contains(connection.getBackendPID()))
                .toList();
    }

    private synchronized void enter() throws SQLException {
        if (shut) {
            throw unavailable();
        }
        waiting.add(Thread.currentThread());
    }

    /** False if the gate was shut in the meantime, whose interrupt this takes back. */
    private synchronized boolean leave() {
        if (waiting.remove(Thread.currentThread())) {
            return true;
        }
        Thread.interrupted();
        return false;
    }

    private void cutSuspectsExcept(Set<Integer> spared) {
        for (PGConnection connection : suspects) {
            if (!spared.contains(connection.getBackendPID())) {
                try {
                    ((Connection) connection).abort(Runnable::run);
                } catch (SQLException e) {
                    log.warn("Could not abort a database connection", e);
                }
            }
        }
    }

    private static SQLException unavailable() {
        return new SQLTransientConnectionException(SHUT, "08001");
    }
}
