package org.understudy.service.database;

import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Passes other replicas' notifications to the {@link ChangeFeed}, on a connection of its own outside the pool. Since it
 * is the first to know of an outage and of its end, it also shuts and opens the {@link ConnectionGate}.
 */
@Component
class ChangeListener implements SmartLifecycle {
    /** Names the thread, and the connection in pg_stat_activity. */
    static final String NAME = "understudy-change-listener";

    private static final Logger log = LoggerFactory.getLogger(ChangeListener.class);
    private static final Duration PAUSE = Duration.ofMillis(250); // Notices an outage's end promptly.
    /** Every commit here comes back as a notification. Reading those in batches spares a wake-up for each. */
    private static final Duration ECHO_PAUSE = Duration.ofMillis(10);

    private static final Duration STARTUP_TIMEOUT = Duration.ofSeconds(30); // A starting JVM is slow.

    private final ChangeFeed feed;
    private final JdbcConnectionDetails database;
    private final ConnectionGate gate;
    private final Duration pingTimeout;
    private volatile boolean running;
    private volatile @Nullable Connection connection;

    ChangeListener(ChangeFeed feed, JdbcConnectionDetails database, DataSource pool, OutageSettings settings) {
        this.feed = feed;
        this.database = database;
        gate = ConnectionGate.of(pool);
        pingTimeout = settings.patience();
    }

    /** Listening starts before anything fills a cache. */
    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }

    @Override
    public void start() {
        Connection first;
        try {
            first = connect(STARTUP_TIMEOUT);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot listen for changes", e);
        }
        running = true;
        Thread thread = new Thread(() -> listenUntilStopped(first), NAME);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void stop() {
        running = false;
        Connection current = connection;
        if (current != null) {
            drop(current);
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private void listenUntilStopped(Connection first) {
        listen(first);
        while (running) {
            reconnect().ifPresentOrElse(this::listen, () -> LockSupport.parkNanos(PAUSE.toNanos()));
        }
    }

    private Optional<Connection> reconnect() {
        Connection next = null;
        try {
            next = connect(pingTimeout.multipliedBy(2));
            gate.endSilentSessions(next, pingTimeout);
            gate.open();
            feed.reset();
            log.info("The database is back");
            return Optional.of(next);
        } catch (SQLException e) {
            refused(e);
        } catch (RuntimeException | OutOfMemoryError e) {
            log.warn("Could not listen for changes again", e);
        }
        if (next != null) {
            drop(next);
        }
        return Optional.empty();
    }

    /** A server that merely has no connection to spare, say, still serves those that the pool holds. */
    private void refused(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        if (!state.startsWith("08") && !state.startsWith("57P")) {
            log.debug("The database refuses a listener", failure);
            gate.open();
            return;
        }
        if (!gate.isShut()) {
            log.warn("The database is unreachable, and requests that need it get 503: {}", failure.getMessage());
            gate.shut();
        }
        if (running && database instanceof EmbeddedDatabase embedded) {
            embedded.restartIfDead();
        }
    }

    private Connection connect(Duration limit) throws SQLException {
        Properties properties = new Properties();
        Optional.ofNullable(database.getUsername()).ifPresent(user -> properties.setProperty("user", user));
        Optional.ofNullable(database.getPassword()).ifPresent(secret -> properties.setProperty("password", secret));
        properties.setProperty("connectTimeout", Long.toString(limit.toSeconds()));
        properties.setProperty("socketTimeout", Long.toString(limit.toSeconds()));
        // The driver tries again without TLS after a timeout, which would double the wait.
        properties.setProperty("loginTimeout", Long.toString(limit.toSeconds()));
        Connection opened = DriverManager.getConnection(database.getJdbcUrl(), properties);
        try (Statement statement = opened.createStatement()) {
            opened.setClientInfo("ApplicationName", NAME);
            statement.execute(ConnectionGate.SESSION_LIMITS + "; LISTEN " + ChangeFeed.CHANNEL);
        } catch (SQLException e) {
            drop(opened);
            throw e;
        }
        connection = opened;
        return opened;
    }

    /** Returns when the connection is lost. */
    private void listen(Connection opened) {
        try {
            PGConnection source = opened.unwrap(PGConnection.class);
            while (running) {
                PGNotification[] notifications = source.getNotifications((int) PAUSE.toMillis());
                boolean anyForeign = false;
                for (PGNotification notification : notifications) {
                    anyForeign |= feed.receive(notification.getParameter());
                }
                if (notifications.length > 0 && !anyForeign) {
                    LockSupport.parkNanos(ECHO_PAUSE.toNanos());
                }
                // A connection that the network dropped looks merely quiet until something is sent on it.
                if (notifications.length == 0) {
                    ping(opened);
                }
                gate.endSilentSessions(opened, pingTimeout);
            }
        } catch (SQLException | RuntimeException | OutOfMemoryError e) {
            if (running) {
                log.warn("Lost the connection to the database, reconnecting: {}", e.getMessage());
            }
            if (e.getCause() instanceof SocketTimeoutException) {
                gate.suspectAll();
            }
        } finally {
            drop(opened);
        }
    }

    private void ping(Connection opened) throws SQLException {
        opened.setNetworkTimeout(Runnable::run, Math.toIntExact(pingTimeout.toMillis()));
        try (Statement statement = opened.createStatement()) {
            statement.execute("");
        }
    }

    private static void drop(Connection opened) {
        try {
            opened.abort(Runnable::run);
        } catch (SQLException e) {
            log.debug("The listening connection was already broken", e);
        }
    }
}
