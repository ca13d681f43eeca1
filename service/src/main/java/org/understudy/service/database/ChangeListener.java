package org.understudy.service.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.stereotype.Component;

/** Passes other replicas' notifications to the {@link ChangeFeed}, on a connection of its own outside the pool. */
@Component
class ChangeListener implements SmartLifecycle {
    /** Names the thread, and the connection in pg_stat_activity. */
    static final String NAME = "understudy-change-listener";

    private static final Logger log = LoggerFactory.getLogger(ChangeListener.class);
    private static final int CHECK_SECONDS = 10;
    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);

    private final ChangeFeed feed;
    private final DriverManagerDataSource database;
    private volatile boolean running;
    private volatile @Nullable Connection connection;

    ChangeListener(ChangeFeed feed, JdbcConnectionDetails details) {
        this.feed = feed;
        this.database = new DriverManagerDataSource(details.getJdbcUrl());
        database.setUsername(details.getUsername());
        database.setPassword(details.getPassword());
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
            first = connect();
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
            try {
                current.abort(Runnable::run);
            } catch (SQLException e) {
                log.debug("The listening connection was already broken", e);
            }
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private void listenUntilStopped(Connection first) {
        listen(first);
        while (running) {
            try {
                Connection next = connect();
                feed.reset();
                log.info("The database is back");
                listen(next);
            } catch (SQLException e) {
                log.debug("The database is still away", e);
                LockSupport.parkNanos(RECONNECT_PAUSE.toNanos());
            }
        }
    }

    private Connection connect() throws SQLException {
        Connection opened = database.getConnection();
        try (Statement statement = opened.createStatement()) {
            opened.setClientInfo("ApplicationName", NAME);
            statement.execute("LISTEN " + ChangeFeed.CHANNEL);
        } catch (SQLException e) {
            opened.close();
            throw e;
        }
        connection = opened;
        return opened;
    }

    private void listen(Connection opened) {
        try (opened) {
            while (running) {
                PGNotification[] notifications =
                        opened.unwrap(PGConnection.class).getNotifications(CHECK_SECONDS * 1000);
                for (PGNotification notification : notifications) {
                    feed.receive(notification.getParameter());
                }
                // A connection that the network dropped looks merely quiet until something is sent on it.
                if (notifications.length == 0 && !opened.isValid(CHECK_SECONDS)) {
                    throw new SQLException("No answer in " + CHECK_SECONDS + " seconds");
                }
            }
        } catch (SQLException e) {
            if (running) {
                log.warn("Lost the connection to the database, reconnecting: {}", e.getMessage());
            }
        }
    }
}
