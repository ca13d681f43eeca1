package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.understudy.client.api.InsightApi;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.GradientRequest;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.PredictRequest;
import org.understudy.service.training.ModelTest;

/** Listens to the JDBC driver's trace, where every message to PostgreSQL passes. */
class NoSqlTest extends ModelTest {
    private final Logger driver = Logger.getLogger("org.postgresql.core.v3.QueryExecutorImpl");
    private final Queue<String> sentByRequests = new ConcurrentLinkedQueue<>();

    private final Handler recorder = new Handler() {
        @Override
        public void publish(LogRecord message) {
            if (Thread.currentThread().getName().startsWith("http-")) {
                sentByRequests.add(message.getMessage());
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @AfterEach
    void stopListening() {
        driver.setLevel(null);
        driver.setUseParentHandlers(true);
        driver.removeHandler(recorder);
    }

    @Test
    void warmQueriesSendNothingToTheDatabase() {
        createTrained(definition());
        train();
        askEverything();
        driver.addHandler(recorder);
        driver.setUseParentHandlers(false);
        driver.setLevel(Level.FINEST);

        for (int i = 0; i < 20; i++) {
            askEverything();
        }

        assertThat(sentByRequests).isEmpty();
        allModels();
        assertThat(sentByRequests).as("a listing, which does run SQL").isNotEmpty();
    }

    private void askEverything() {
        predict(1, 2);
        queries.predict(study, new PredictRequest().points(at(1)).model("1"));
        queries.interval(study, new IntervalRequest().points(at(1)));
        queries.filter(study, new FilterRequest().points(at(1, 9)).audit(1.0));
        InsightApi insight = new InsightApi(apiClient());
        insight.gradient(study, new GradientRequest().points(at(1)));
        insight.getSensitivity(study, "1");
    }
}
