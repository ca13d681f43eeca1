package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.Observation;
import org.understudy.service.training.JsonModelTest;
import tools.jackson.databind.JsonNode;

class UnsupportedTest extends JsonModelTest {
    private static final String CONSTRAINT = "{'constraints': [{'terms': {'x': 1}, 'max': 8}]}";

    @Test
    void marksAndKeepsAPointThatBreaksAConstraint() {
        createTrained(definition());
        String points = "{'points': [{'x': 7}, {'x': 9}]}";
        assertThat(call(200, "POST", "/filter", points)
                        .at("/decisions/1/simulate")
                        .toString())
                .isEqualTo("false");
        call(200, "PATCH", "", CONSTRAINT);
        assertOnlySecondIsUnsupported(points);
    }

    @Test
    void marksAndKeepsAPointBetweenRunsThatVaryOneInputAtATime() {
        create(definition()
                .addInputsItem(new InputDefinition()
                        .name("y")
                        .type(InputType.REAL)
                        .min(0.0)
                        .max(10.0)));
        for (int step = 0; step <= 20; step++) {
            double at = step / 2.0;
            observe(
                    new Observation().inputs(Map.of("x", at, "y", 0)).outputs(Map.of("cost", 1 + at)),
                    new Observation().inputs(Map.of("x", 0, "y", at)).outputs(Map.of("cost", 1 + 2 * at)));
        }
        train();
        assertOnlySecondIsUnsupported("{'points': [{'x': 5, 'y': 0}, {'x': 10, 'y': 10}]}");
    }

    @Test
    void theFilterKnowsConstraintsBeforeTheFirstModel() {
        create(definition());
        call(200, "PATCH", "", CONSTRAINT);
        assertMarks(
                call(200, "POST", "/filter", "{'points': [{'x': 7}, {'x': 9}]}").get("decisions"));
    }

    @Test
    void aFileGetsTheColumnOnlyIfItIsAskedFor() {
        createTrained(definition());
        call(200, "PATCH", "", CONSTRAINT);
        String route = "/studies/" + study + "/predictions";
        HttpResponse<String> plain = send("POST", route, "application/octet-stream", "x\n7\n9\n");
        assertThat(plain.body()).startsWith("x,cost,extrapolated\n");
        assertThat(plain.headers().firstValue("Understudy-Unsupported-Rows")).contains("1");
        assertThat(send("POST", route + "?markUnsupported=true", "application/octet-stream", "x\n7\n9\n")
                        .body())
                .matches("x,cost,extrapolated,unsupported\n7,.*,false\n9,.*,true\n");
        assertThat(send("POST", route + "?markUnsupported=perhaps", "application/octet-stream", "x\n7\n")
                        .statusCode())
                .isEqualTo(400);
    }

    @Test
    void theProtocolsSaySoToo() {
        createTrained(definition());
        call(200, "PATCH", "", CONSTRAINT);
        assertThat(post("/umbridge/Evaluate", "{'name': '" + study + "', 'input': [[9]]}")
                        .headers()
                        .firstValue("Understudy-Unsupported"))
                .contains("true");
        assertThat(post(
                                "/v2/models/" + study + "/infer",
                                "{'inputs': [{'name': 'x', 'datatype': 'FP64', 'shape': [2], 'data': [7, 9]}]}")
                        .body())
                .contains("\"unsupported_points\":1");
    }

    private HttpResponse<String> post(String path, String body) {
        return exchange(request(path)
                .header("Authorization", "Bearer " + adminToken())
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body.replace('\'', '"'))));
    }

    private void assertOnlySecondIsUnsupported(String points) {
        assertMarks(call(200, "POST", "/predict", points).get("predictions"));
        assertMarks(call(200, "POST", "/interval", points).get("intervals"));
        assertMarks(call(200, "POST", "/gradient", points).get("gradients"));
        JsonNode decisions = call(200, "POST", "/filter", points).get("decisions");
        assertMarks(decisions);
        assertThat(decisions.at("/1/simulate").asBoolean()).isTrue();
    }

    private static void assertMarks(JsonNode entries) {
        assertThat(entries.get(0).has("unsupported")).as(entries.toString()).isFalse();
        assertThat(entries.at("/1/unsupported").toString())
                .as(entries.toString())
                .isEqualTo("true");
        assertThat(entries.at("/1/extrapolated")).isEmpty();
    }
}
