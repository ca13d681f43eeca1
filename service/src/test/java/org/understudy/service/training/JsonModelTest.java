package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The base of tests that must see the JSON itself, such as whether a field is absent. Bodies have ' for ". */
public abstract class JsonModelTest extends ModelTest {
    protected JsonNode call(int status, String method, String route, String body) {
        HttpResponse<String> reply =
                send(method, "/studies/" + study + route, "application/json", body.replace('\'', '"'));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(reply.body());
    }

    protected JsonNode get(String route) {
        HttpResponse<String> reply = send("GET", "/studies/" + study + route, null, null);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonMapper.shared().readTree(reply.body());
    }

    protected static String runOf(double x, double cost) {
        return "{'inputs': {'x': " + x + "}, 'outputs': {'cost': " + cost + "}}";
    }

    /** Returns the warnings. */
    protected List<String> upload(String type, String body) {
        HttpResponse<String> reply = send("POST", "/studies/" + study + "/observations", type, body.replace('\'', '"'));
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 201);
        return JsonMapper.shared()
                .readTree(reply.body())
                .get("warnings")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    protected List<String> batch(String... runs) {
        return upload("application/json", "{'observations': [" + String.join(",", runs) + "]}");
    }
}
