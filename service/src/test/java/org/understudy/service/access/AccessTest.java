package org.understudy.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.ServiceTest;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.database.Secrets;

class AccessTest extends ServiceTest {
    @Autowired
    JdbcClient jdbc;

    @Autowired
    TransactionTemplate transactions;

    @Autowired
    ChangeFeed changes;

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/studies", "/api/v1/unknown", "/actuator/prometheus", "/actuator"})
    void refusesARequestWithoutAToken(String path) {
        HttpResponse<String> reply = exchange(request(path));

        assertThat(reply.statusCode()).isEqualTo(401);
        assertThat(reply.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
        assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(reply.body()).contains("Authorization: Bearer TOKEN");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health",
                "/actuator/health/readiness",
                "/actuator/health/liveness",
                "/openapi.yaml",
                "/swagger-ui/index.html",
                "/webjars/swagger-ui/swagger-ui-bundle.js"
            })
    void servesHealthAndTheDescriptionToAnyone(String path) {
        assertThat(exchange(request(path)).statusCode()).isEqualTo(200);
    }

    @Test
    void servesMetricsWithAToken() {
        HttpResponse<String> reply = metrics(adminToken());

        assertThat(reply.body()).contains("jvm_memory_used_bytes");
        assertThat(reply.headers().firstValue("Set-Cookie")).isEmpty();
    }

    @Test
    void refusesAnUnknownTokenWithoutRepeatingIt() {
        HttpResponse<String> reply = metrics("mistyped-token");

        assertThat(reply.statusCode()).isEqualTo(401);
        assertThat(reply.body()).doesNotContain("mistyped-token");
    }

    @Test
    void storesOnlyTheHash() {
        String rows = String.join(
                "\n",
                jdbc.sql("SELECT t::text FROM access_token t")
                        .query(String.class)
                        .list());

        assertThat(rows).contains(Tokens.hash(adminToken())).doesNotContain(adminToken());
    }

    @Test
    void refusesAnExpiredToken() {
        assertThat(metrics(issue("1 hour")).statusCode()).isEqualTo(200);
        assertThat(metrics(issue("-1 hour")).statusCode()).isEqualTo(401);
    }

    @Test
    void answersFromMemoryUntilARevocationIsAnnounced() {
        String token = issue("1 hour");
        assertThat(metrics(token).statusCode()).isEqualTo(200);

        transactions.executeWithoutResult(status -> {
            // Under this lock only memory can answer, and a recheck in the background waits.
            jdbc.sql("LOCK TABLE access_token").update();
            jdbc.sql("UPDATE access_token SET revoked_at = now() WHERE hash = ?")
                    .param(Tokens.hash(token))
                    .update();
            assertThat(metrics(token).statusCode()).isEqualTo(200);
            changes.publish(Tokens.TOPIC, "1");
        });
        assertThat(metrics(token).statusCode()).isEqualTo(401);
    }

    private String issue(String lifetime) {
        String token = Secrets.generate();
        jdbc.sql(
                        "INSERT INTO access_token (user_id, name, hash, expires_at) SELECT id, ?, ?, now() + ?::interval FROM app_user WHERE name = 'admin'")
                .params(freshName(), Tokens.hash(token), lifetime)
                .update();
        return token;
    }

    private HttpResponse<String> metrics(String token) {
        return exchange(request("/actuator/prometheus").header("Authorization", "Bearer " + token));
    }
}
