package org.understudy.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.ServiceTest;

class ChangeFeedTest extends ServiceTest {
    private final String topic = freshName();
    private final List<String> heard = new CopyOnWriteArrayList<>();

    @Autowired
    ChangeFeed feed;

    @Autowired
    JdbcClient jdbc;

    @Autowired
    TransactionTemplate transactions;

    @BeforeEach
    void subscribe() {
        feed.subscribe(topic, heard::add, () -> heard.add("reset"));
    }

    @Test
    void tellsThisReplicaOnceAndOnlyAfterTheCommit() {
        transactions.executeWithoutResult(status -> {
            feed.publish(topic, "own");
            feed.publish(freshName(), "other topic");
            assertThat(heard).isEmpty();
        });
        assertThat(heard).containsExactly("own");

        publishOnAnotherReplica("with spaces");
        await().untilAsserted(() -> assertThat(heard).containsExactly("own", "with spaces"));
    }

    @Test
    void tellsNobodyOfARollback() {
        transactions.executeWithoutResult(status -> {
            feed.publish(topic, "own");
            new ChangeFeed(jdbc).publish(topic, "foreign");
            status.setRollbackOnly();
        });

        publishOnAnotherReplica("later");
        await().untilAsserted(() -> assertThat(heard).containsExactly("later"));
    }

    @Test
    void refusesToPublishOutsideATransaction() {
        assertThatIllegalStateException().isThrownBy(() -> feed.publish(topic, "key"));
    }

    @Test
    void resetsAndListensAgainAfterALostConnection() {
        jdbc.sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ?")
                .param(ChangeListener.NAME)
                .query(row -> {});
        await().untilAsserted(() -> assertThat(heard).containsExactly("reset"));

        publishOnAnotherReplica("again");
        await().untilAsserted(() -> assertThat(heard).containsExactly("reset", "again"));
    }

    private void publishOnAnotherReplica(String key) {
        transactions.executeWithoutResult(status -> new ChangeFeed(jdbc).publish(topic, key));
    }
}
