package org.understudy.service.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class UmBridgeTest extends MixedStudyTest {
    private static final String POINT = ", 'input': [[4.5, 2, 1]]";
    private static final String DERIVATIVE = POINT + ", 'outWrt': 0, 'inWrt': 0";

    @Test
    void describesAStudyToThoseWhoMayReadIt() {
        createMixed();
        String stranger = newUser().token();

        assertThat(body(200, exchange(as(adminToken(), "/umbridge/Info")))
                        .get("models")
                        .toString())
                .contains('"' + study + '"');
        assertThat(body(200, exchange(as(stranger, "/umbridge/Info")))
                        .get("models")
                        .toString())
                .doesNotContain('"' + study + '"');
        assertThat(body(200, call("ModelInfo", "")))
                .isEqualTo(
                        json(
                                "{'support': {'Evaluate': true, 'Gradient': true, 'ApplyJacobian': true, 'ApplyHessian': false}}"));
        assertThat(body(200, call("InputSizes", ""))).isEqualTo(json("{'inputSizes': [3]}"));
        assertThat(body(200, call("OutputSizes", ", 'config': {}"))).isEqualTo(json("{'outputSizes': [2]}"));
        assertThat(body(200, call("OutputSizes", ", 'config': {'outputs': ['time']}")))
                .isEqualTo(json("{'outputSizes': [1]}"));
        assertError(call("Evaluate", POINT), "ModelNotFound", "no model yet");
        assertError(
                exchange(as(stranger, "/umbridge/InputSizes")
                        .POST(BodyPublishers.ofString("{\"name\": \"" + study + "\"}"))),
                "ModelNotFound",
                "no study");
    }

    @Test
    void evaluatesAndDifferentiates() {
        trainMixed();

        HttpResponse<String> evaluated = call("Evaluate", POINT + ", 'config': {'model': 1, 'level': 3}");
        assertThat(body(200, evaluated).propertyNames()).containsExactly("output");
        assertThat(numbers(body(200, evaluated).at("/output/0")))
                .containsExactly(predicted("cost", 4.5, 2, "b"), predicted("time", 4.5, 2, "b"));
        assertThat(evaluated.headers().firstValue("Understudy-Extrapolated")).contains("false");
        assertThat(numbers(body(200, call("Gradient", DERIVATIVE + ", 'sens': [2, 3]"))
                        .get("output")))
                .containsExactly(new double[] {2 * 2 - 3, 2 * 3, 0}, within(0.05));
        assertThat(numbers(body(200, call("ApplyJacobian", DERIVATIVE + ", 'vec': [1, 2, 9]"))
                        .get("output")))
                .containsExactly(new double[] {2 + 2 * 3, -1}, within(0.05));
    }

    @Test
    void refusesBadRequestsInItsOwnShape() {
        trainMixed();

        assertError(post("/umbridge/Evaluate", "{'name': 'nothing', 'input': 7}"), "ModelNotFound", "nothing");
        assertError(call("ApplyHessian", ", 'input': 7"), "UnsupportedFeature", "second derivatives");
        assertError(call("Evaluate", POINT + ", 'config': {'model': '9'}"), "ModelNotFound", "9");
        assertError(call("Evaluate", ""), "InvalidInput", "input is missing");
        assertError(call("Evaluate", ", 'input': [[1, 2, 0], [1, 2, 0]]"), "InvalidInput", "input has 2 entries");
        assertError(call("Evaluate", ", 'input': [[1, 2]]"), "InvalidInput", "input[0] has 2 entries");
        assertError(call("Evaluate", ", 'input': [[1, 2, 2]]"), "InvalidInput", "from 0 to 1");
        assertError(call("Evaluate", ", 'input': [[1e999, 2, 0]]"), "InvalidInput", "finite");
        assertError(
                call("Evaluate", ", 'input': [[50, 2, 0]], 'config': {'extrapolate': false}"),
                "InvalidInput",
                "outside");
        assertError(
                call("Gradient", POINT + ", 'outWrt': 1, 'inWrt': 0, 'sens': [1, 1]"), "InvalidInput", "outWrt is 1");
        assertError(call("Gradient", DERIVATIVE + ", 'sens': [1e308, 0]"), "InvalidInput", "overflows");
        assertError(call("ApplyJacobian", DERIVATIVE + ", 'vec': [1]"), "InvalidInput", "vec has 1 entries");
        for (String malformed : new String[] {"", "{", "[]", "null", "{'name': 3}"}) {
            assertError(post("/umbridge/Evaluate", malformed), "InvalidInput", ".");
        }
        assertThat(body(404, call("Nothing", "")).at("/error/message").asString())
                .contains("no route");
    }

    @Test
    void theRootAnswersAsItsOwnAddressDoes() {
        trainMixed();
        String basic = "Basic " + Base64.getEncoder().encodeToString(("me:" + adminToken()).getBytes(UTF_8));
        String valid =
                ("{'name': '" + study + "'" + DERIVATIVE + ", 'sens': [2, 3], 'vec': [1, 2, 9]}").replace('\'', '"');
        for (String call : List.of(
                "Info",
                "ModelInfo",
                "InputSizes",
                "OutputSizes",
                "Evaluate",
                "Gradient",
                "ApplyJacobian",
                "ApplyHessian")) {
            for (String sent : List.of(valid, "{")) {
                for (String credentials : List.of(basic, "Bearer wrong")) {
                    Function<String, String> replyAt = root -> {
                        HttpResponse<String> reply = exchange(request(root + "/" + call)
                                .header("Authorization", credentials)
                                .header("Content-Type", "text/plain")
                                .method(call.equals("Info") ? "GET" : "POST", BodyPublishers.ofString(sent)));
                        return reply.statusCode() + reply.body();
                    };
                    assertThat(replyAt.apply("")).isEqualTo(replyAt.apply("/umbridge"));
                }
            }
        }
    }

    @Test
    void theRootLimitsABodyOfAnyType() throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url()).getPort())) {
            socket.getOutputStream()
                    .write(("POST /Evaluate HTTP/1.0\r\nAuthorization: Bearer " + adminToken()
                                    + "\r\nContent-Type: text/plain\r\nContent-Length: 999999999\r\n\r\n")
                            .getBytes(UTF_8));
            socket.shutdownOutput();

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 413")
                    .contains("InvalidInput");
        }
    }

    private HttpResponse<String> call(String route, String fields) {
        return post("/umbridge/" + route, "{'name': '" + study + "'" + fields + "}");
    }

    private static void assertError(HttpResponse<String> response, String type, String words) {
        JsonNode reply = body(400, response);
        assertThat(reply.propertyNames()).containsExactly("error");
        assertThat(reply.get("error").propertyNames()).containsExactlyInAnyOrder("type", "message");
        assertThat(reply.at("/error/type").asString()).as(response.body()).isEqualTo(type);
        assertThat(reply.at("/error/message").asString()).contains(words);
    }
}
