package org.understudy.service.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.client.model.PredictRequest;
import org.understudy.service.training.ModelTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The base of tests on a study with every kind of input: cost = 2x + 3n, plus 5 if mode is "b", and time = 20 - x. */
public abstract class MixedStudyTest extends ModelTest {
    protected void createMixed() {
        api("POST", "/studies", """
                {'name': '%s', 'training': {'automatic': false},
                 'inputs': [{'name': 'x', 'type': 'real', 'min': 0, 'max': 10},
                            {'name': 'n', 'type': 'integer', 'min': 1, 'max': 4},
                            {'name': 'mode', 'type': 'categorical', 'levels': ['a', 'b']}],
                 'outputs': [{'name': 'cost'}, {'name': 'time'}]}""".formatted(study));
    }

    protected void trainMixed() {
        createMixed();
        String rows = IntStream.range(0, 24)
                .mapToObj(i -> {
                    double x = i * 7 % 24 / 2.3;
                    int n = 1 + i / 2 % 4;
                    return x + "," + n + "," + "ab".charAt(i % 2) + "," + (2 * x + 3 * n + 5 * (i % 2)) + ","
                            + (20 - x);
                })
                .collect(Collectors.joining("\n", "x,n,mode,cost,time\n", "\n"));
        assertThat(send("POST", "/studies/" + study + "/observations", "text/csv", rows, "Idempotency-Key", "first")
                        .statusCode())
                .isEqualTo(200);
        train();
    }

    protected double predicted(String output, double x, int n, String mode) {
        return queries.predict(study, new PredictRequest().points(List.of(Map.of("x", x, "n", n, "mode", mode))))
                .getPredictions()
                .get(0)
                .getOutputs()
                .get(output);
    }

    /** A request under /api/v1 that must succeed. Single quotes stand for double ones, here and below. */
    protected JsonNode api(String method, String path, String body) {
        HttpResponse<String> response = send(
                method, path, body == null ? null : "application/json", body == null ? null : body.replace('\'', '"'));
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
        return JsonMapper.shared().readTree(response.body());
    }

    protected HttpRequest.Builder as(String token, String path) {
        return request(path).header("Authorization", "Bearer " + token);
    }

    /** Without a Content-Type, as the standards' clients send it. */
    protected HttpResponse<String> post(String path, String body) {
        return exchange(as(adminToken(), path).POST(BodyPublishers.ofString(body.replace('\'', '"'))));
    }

    protected static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    protected static JsonNode body(int status, HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(response.body());
    }

    protected static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }
}
