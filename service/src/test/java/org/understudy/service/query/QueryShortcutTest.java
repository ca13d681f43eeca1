package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.understudy.service.training.ModelTest;

class QueryShortcutTest extends ModelTest {
    private static final List<String> BODIES = List.of(
            "{'points': [{'x': 2.5}, {'x': 12}]}",
            "{'points': [{'x': 1}], 'model': '7'}",
            "{'points': [{'x': 1}], 'level': 2}",
            "{'points': [{'x': 1}], 'rule': 'guess'}",
            "{'points': [{'x': 1, 'x': 2}]}",
            "{'points': [{'y': 1}]}",
            "{'points': [null]}",
            "{'points': null}",
            "{'points': []} {}",
            "{'point': []}",
            "{'points': [{'x': " + "[".repeat(100),
            "{}",
            "[]",
            "null",
            " ");

    @Test
    void answersAsTheUsualWayDoes() {
        createTrained(definition());
        Set<Integer> statuses = new HashSet<>();
        for (String route : List.of("/predict", "/interval", "/filter")) {
            for (String body : BODIES) {
                HttpResponse<String> quick = ask(route, "application/json", body);
                HttpResponse<String> usual = ask(route, "application/json; charset=utf-8", body);

                assertThat(outline(quick)).as(route + " " + body).isEqualTo(outline(usual));
                statuses.add(quick.statusCode());
            }
        }
        assertThat(statuses).containsExactlyInAnyOrder(200, 400, 404);
    }

    @Test
    void runsBeanValidationBeforeTheController() {
        create(definition());
        for (String route : List.of("/predict", "/interval", "/filter")) {
            HttpResponse<String> reply = ask(route, "application/json", "{'points': null}");

            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(400);
            assertThat(reply.body()).contains("points is missing. Add it.");
        }
    }

    @Test
    void timesItsRequestsUnderTheirRoute() {
        create(definition());
        assertThat(ask("/interval", "application/json", "{'points': []}").statusCode())
                .isEqualTo(409);

        eventually()
                .untilAsserted(() -> assertThat(exchange(request("/actuator/prometheus")
                                        .header("Authorization", "Bearer " + adminToken()))
                                .body())
                        .contains("status=\"409\",uri=\"/api/v1/studies/{study}/interval\""));
    }

    private HttpResponse<String> ask(String route, String type, String body) {
        return send("POST", "/studies/" + study + route, type, body.replace('\'', '"'));
    }

    private static List<Object> outline(HttpResponse<String> reply) {
        return List.of(
                reply.statusCode(),
                reply.headers().allValues("Content-Type"),
                reply.headers().allValues("X-Content-Type-Options"),
                reply.body());
    }
}
