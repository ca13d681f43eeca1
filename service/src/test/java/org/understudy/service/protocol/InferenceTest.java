package org.understudy.service.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class InferenceTest extends MixedStudyTest {
    private static final String JSON_LENGTH = "Inference-Header-Content-Length";
    private static final byte[] BINARY_JSON = """
            {"parameters": {"binary_data_output": true}, "inputs": [
             {"name": "x", "shape": [2], "datatype": "FP32", "parameters": {"binary_data_size": 8}},
             {"name": "n", "shape": [2], "datatype": "INT64", "parameters": {"binary_data_size": 16}},
             {"name": "mode", "shape": [2], "datatype": "BYTES", "parameters": {"binary_data_size": 10}}]}""".getBytes(UTF_8);

    private final String model = "/v2/models/" + study;

    @Test
    void describesTheServerAndAStudy() {
        createMixed();

        assertThat(body(200, get("/v2")).get("extensions")).isEqualTo(json("['binary_tensor_data']"));
        assertThat(body(200, get("/v2/health/ready"))).isEqualTo(json("{'live': true, 'ready': true}"));
        assertThat(body(200, get(model)).get("inputs")).isEqualTo(json("""
                [{'name': 'x', 'datatype': 'FP64', 'shape': [-1]}, {'name': 'n', 'datatype': 'INT64', 'shape': [-1]},
                 {'name': 'mode', 'datatype': 'BYTES', 'shape': [-1]}]"""));
        assertThat(body(409, get(model + "/ready")).get("ready").asBoolean()).isFalse();
        assertError(404, exchange(as(newUser().token(), model)), "no study");
    }

    @Test
    void answersNamedTensorsAndMatricesAsPredictDoes() {
        trainMixed();
        api("PUT", "/studies/" + study + "/aliases/production", "{'version': 1}");
        double[] cost = {predicted("cost", 4.5, 2, "b"), predicted("cost", 50, 3, "a")};
        double[] time = {predicted("time", 4.5, 2, "b"), predicted("time", 50, 3, "a")};

        JsonNode named = body(200, post(model + "/versions/production/infer", """
                {'id': 'r1', 'outputs': [{'name': 'time'}], 'inputs': [
                 {'name': 'mode', 'shape': [2], 'datatype': 'BYTES', 'data': ['b', 'a']},
                 {'name': 'x', 'shape': [2], 'datatype': 'FP64', 'data': [4.5, 50]},
                 {'name': 'n', 'shape': [2, 1], 'datatype': 'INT32', 'data': [[2], [3]]}]}"""));
        JsonNode matrix = body(200, infer("[2, 3]", "FP64", "[[4.5, 2, 1], [50, 3, 0]]"));

        assertThat(named.get("id").asString()).isEqualTo("r1");
        assertThat(named.get("model_version").stringValue()).isEqualTo("1");
        assertThat(named.at("/parameters/extrapolated_points").asInt()).isEqualTo(1);
        assertThat(named.get("outputs")).hasSize(1);
        assertThat(numbers(named.at("/outputs/0/data"))).containsExactly(time);
        assertThat(matrix.at("/outputs/0/shape")).isEqualTo(json("[2, 2]"));
        assertThat(numbers(matrix.at("/outputs/0/data"))).containsExactly(cost[0], time[0], cost[1], time[1]);
        assertThat(body(200, infer("[2, 3]", "BYTES", "['4.5', '2', 'b', '50', '3', 'a']")))
                .isEqualTo(matrix);
        assertThat(body(200, infer("[0, 3]", "FP64", "[]")).at("/outputs/0/data"))
                .isEmpty();
        assertThat(body(200, get(model + "/versions/1")).get("versions")).isEqualTo(json("['1']"));
        assertThat(body(200, get(model + "/versions/1/ready")).get("ready").asBoolean())
                .isTrue();
    }

    @Test
    void takesAndGivesBinaryTensors() throws Exception {
        trainMixed();

        HttpResponse<byte[]> response = HttpClient.newHttpClient()
                .send(
                        binary(binaryBody(), BINARY_JSON.length)
                                .version(HttpClient.Version.HTTP_1_1)
                                .build(),
                        BodyHandlers.ofByteArray());

        int length = (int) response.headers().firstValueAsLong(JSON_LENGTH).orElseThrow();
        assertThat(json(new String(response.body(), 0, length, UTF_8)).at("/outputs/1"))
                .isEqualTo(json(
                        "{'name': 'time', 'shape': [2], 'datatype': 'FP64', 'parameters': {'binary_data_size': 16}}"));
        assertThat(response.body()).hasSize(length + 32);
        double[] values = new double[4];
        ByteBuffer.wrap(response.body(), length, 32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        assertThat(values)
                .containsExactly(
                        predicted("cost", 4.5, 2, "b"),
                        predicted("cost", 1, 3, "a"),
                        predicted("time", 4.5, 2, "b"),
                        predicted("time", 1, 3, "a"));
    }

    @Test
    void refusesBadRequestsInItsOwnShape() {
        trainMixed();
        byte[] whole = binaryBody();

        assertError(404, post(model + "/versions/7/infer", "{}"), "7");
        assertError(400, post(model + "/infer", "{'inputs': []}"), "no tensor named \"x\"");
        assertError(400, infer("[1, 2]", "FP64", "[1, 2]"), "[points, 3]");
        assertError(400, infer("[2, 3]", "FP64", "[1, 2, 0]"), "needs 6");
        assertError(400, infer("[2, 3]", "FP64", "[[1, 2], [0, 1, 2, 0]]"), "data[0]");
        assertError(400, infer("[-1, 3]", "FP64", "[]"), "shape[0] is -1");
        assertError(400, infer("[1, 3]", "FP8", "[1, 2, 0]"), "FP8");
        assertError(400, infer("[1, 3]", "FP64", "[1, null, 0]"), "Value 1");
        assertError(400, infer("[1, 3]", "FP64", "[1, 2.5, 0]"), "\"n\" in row 0");
        assertError(413, infer("[2000000000, 3]", "FP64", "[]"), "at most");
        assertError(413, post(model + "/infer", " ".repeat(17 << 20)), "larger than");
        assertError(400, exchange(binary(whole, whole.length + 1)), JSON_LENGTH);
        assertError(
                400, exchange(binary(Arrays.copyOf(whole, whole.length - 1), BINARY_JSON.length)), "9 bytes are left");
        assertError(400, exchange(binary(Arrays.copyOf(whole, whole.length + 3), BINARY_JSON.length)), "no tensor");
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] changed = whole.clone();
            changed[i % 2 == 0 ? random.nextInt(whole.length) : whole.length - 1 - random.nextInt(34)] =
                    (byte) random.nextInt();
            assertThat(exchange(binary(changed, BINARY_JSON.length)).statusCode())
                    .isIn(200, 400);
        }
    }

    private static byte[] binaryBody() {
        return ByteBuffer.allocate(BINARY_JSON.length + 34)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(BINARY_JSON)
                .putFloat(4.5f)
                .putFloat(1)
                .putLong(2)
                .putLong(3)
                .putInt(1)
                .put((byte) 'b')
                .putInt(1)
                .put((byte) 'a')
                .array();
    }

    private HttpRequest.Builder binary(byte[] body, int jsonLength) {
        return as(adminToken(), model + "/infer")
                .header(JSON_LENGTH, Integer.toString(jsonLength))
                .POST(BodyPublishers.ofByteArray(body));
    }

    private HttpResponse<String> get(String path) {
        return exchange(as(adminToken(), path));
    }

    private HttpResponse<String> infer(String shape, String datatype, String data) {
        return post(
                model + "/infer",
                "{'inputs': [{'name': 'input', 'shape': %s, 'datatype': '%s', 'data': %s}]}"
                        .formatted(shape, datatype, data));
    }

    private static void assertError(int status, HttpResponse<String> response, String words) {
        assertThat(body(status, response).propertyNames()).containsExactly("error");
        assertThat(body(status, response).get("error").stringValue()).contains(words);
    }
}
