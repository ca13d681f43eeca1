package org.understudy.service.database;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Tells every replica what a committed transaction changed, so that their caches need not ask the database. */
@Component
public class ChangeFeed {
    static final String CHANNEL = "understudy_changes";

    private static final Logger log = LoggerFactory.getLogger(ChangeFeed.class);

    private record Subscriber(String topic, Consumer<String> onKey, Runnable onReset) {}

    private final String replica = UUID.randomUUID().toString();
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private final JdbcClient jdbc;

    ChangeFeed(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Announces a change if the current transaction commits. This replica's subscribers hear of it before the commit
     * returns, the others' a moment later. A topic is one word.
     */
    public void publish(String topic, String key) {
        requireTransaction(topic);
        jdbc.sql("SELECT pg_notify(?, ?)").params(CHANNEL, prefix(topic) + key).query(row -> {});
        deliverAfterCommit(topic, key);
    }

    /** The same as part of a pipeline, for a key that a query with one parameter gives. */
    public void publish(Pipeline pipeline, String topic, String keyQuery, Object parameter) {
        requireTransaction(topic);
        pipeline.query(
                "SELECT key, pg_notify(?, ? || key) FROM (" + keyQuery + ") change (key)",
                row -> deliverAfterCommit(topic, row.getString(1)),
                CHANNEL,
                prefix(topic),
                parameter);
    }

    private String prefix(String topic) {
        return replica + " " + topic + " ";
    }

    private static void requireTransaction(String topic) {
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            throw new IllegalStateException("A change to " + topic + " must be published inside its transaction");
        }
    }

    private void deliverAfterCommit(String topic, String key) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                deliver(topic, key);
            }
        });
    }

    /** {@code onReset} runs after a lost connection, when any key may have changed unheard. Both must be quick. */
    public void subscribe(String topic, Consumer<String> onKey, Runnable onReset) {
        subscribers.add(new Subscriber(topic, onKey, onReset));
    }

    /** Returns whether it came from another replica. */
    boolean receive(String notification) {
        String[] parts = notification.split(" ", 3);
        boolean foreign = parts.length == 3 && !parts[0].equals(replica);
        if (foreign) {
            deliver(parts[1], parts[2]);
        }
        return foreign;
    }

    void reset() {
        subscribers.forEach(subscriber -> call(subscriber, subscriber.onReset()));
    }

    private void deliver(String topic, String key) {
        for (Subscriber subscriber : subscribers) {
            if (subscriber.topic().equals(topic)) {
                call(subscriber, () -> subscriber.onKey().accept(key));
            }
        }
    }

    /** The change is committed, so a subscriber's fault must not reach the writer or silence the other subscribers. */
    private static void call(Subscriber subscriber, Runnable callback) {
        try {
            callback.run();
        } catch (RuntimeException e) {
            log.error("A subscriber to {} failed", subscriber.topic(), e);
        }
    }
}
