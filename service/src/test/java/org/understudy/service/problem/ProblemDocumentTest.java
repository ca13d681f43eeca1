package org.understudy.service.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ProblemDocumentTest extends ServiceTest {
    private static final String JSON = "application/json";
    private static final String PAST_THE_SIZE_LIMIT = " ".repeat(16 << 20) + "{}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"inputs": [{"tpye": "real"}]}         | inputs[0].tpye is not a known field. Did you mean "type"?
            {"inputs": [{"type": "rael"}]}         | inputs[0].type cannot be "rael". Did you mean "real"?
            {"inputs": [{"min": "low"}]}           | inputs[0].min cannot be "low". Use a number
            {"inputs": [{"min": "1.5"}]}           | inputs[0].min cannot be "1.5". Use a number
            {"inputs": [{"min": NaN}]}             | holds NaN at line 1
            {"inputs": [{"min": true}]}            | inputs[0].min must be a number
            {"inputs": {}}                         | inputs must be a list, not an object.
            {"inputs": [null]}                     | inputs[0] is null.
            {"name": "a", "inputs": [{"name": "x"}]} | inputs[0].type is missing.
            {"name": null}                         | name is missing.
            {"name": "a", "name": "b"}             | has the field "name" twice
            {"name": "a"} {}                       | More follows the end of the JSON
            {"name": "a"                           | The JSON ends too early
            {name: "a"}                            | The JSON is malformed at line 1, column 2
            {"inputs": [}                          | The JSON is malformed at line 1
            []                                     | The JSON must be an object, not a list.
            null                                   | Send a JSON object.
            """)
    void namesWhatIsWrongWithABody(String body, String expected) {
        assertThat(detail(send("POST", "/studies", JSON, body), 400)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5         | replications cannot be "2.5". Use a whole number.
            99999999999 | replications is out of range: "99999999999".
            """)
    void refusesWhatIsNoWholeNumber(String value, String expected) {
        String body = "{\"points\": [], \"replications\": " + value + "}";

        assertThat(detail(send("POST", study() + "/interval", JSON, body), 400)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET | /studies?limit=many | 400 | limit cannot be "many". Use a whole number.
            GET | /studies?limit=0    | 400 | limit is 0 but must be greater than or equal to 1.
            GET | /studies?limt=5     | 400 | There is no query parameter "limt". Did you mean "limit"?
            GET | /studies?tag=a&tag=b | 400 | tag is given 2 times.
            GET | /me?verbose         | 400 | This route takes none.
            GET | /studies?after=%ff  | 400 | Percent-encode its values as UTF-8.
            GET | /studies//models    | 400 | doubled slash
            GET | /studies/a%00b      | 400 | control character
            GET | /studies/%ff        | 400 | percent escape
            GET | /study              | 404 | There is no route "api/v1/study".
            PUT | /studies            | 405 | Use GET or POST.
            """)
    void namesWhatIsWrongWithAnAddress(String method, String path, int status, String expected) {
        assertThat(detail(send(method, path, null, null), status)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource({"application/x-www-form-urlencoded", "json", "*/*", "application/*", "application/json;charset=none"})
    void namesTheContentTypeToUse(String type) {
        assertThat(detail(send("POST", "/studies", type, "{}"), 415)).contains("Content-Type", JSON);
    }

    @Test
    void answersInJsonWhateverIsAccepted() {
        assertThat(detail(send("GET", "/studies", null, null, "Accept", "text/xml"), 406))
                .contains(JSON);
    }

    @Test
    void aCallerWhoAcceptsOnlyJsonMayDelete() {
        String study = study();
        assertThat(send("GET", study, JSON, "", "Accept", JSON).headers().firstValue("Content-Type"))
                .contains(JSON);
        assertThat(send("DELETE", study, JSON, "", "Accept", JSON).statusCode()).isEqualTo(204);
    }

    @Test
    void refusesDeepJson() {
        String body = "{\"points\": [{\"x\": " + "[".repeat(10_000);

        assertThat(detail(send("POST", study() + "/predict", JSON, body), 400)).contains("depth", "32");
    }

    @Test
    void refusesLargeJsonThatDeclaresItsLength() {
        assertThat(detail(send("POST", study() + "/predict", JSON, PAST_THE_SIZE_LIMIT), 413))
                .contains("16777216 bytes");
        assertThat(detail(send("POST", "/studies", JSON, " ".repeat(3 << 20)), 413))
                .contains("2097152 bytes");
    }

    @Test
    void refusesLargeJsonInChunks() {
        HttpResponse<String> reply = exchange(request("/api/v1" + study() + "/predict")
                .headers("Authorization", "Bearer " + adminToken(), "Content-Type", JSON)
                .POST(BodyPublishers.fromPublisher(BodyPublishers.ofString(PAST_THE_SIZE_LIMIT))));

        assertThat(detail(reply, 413)).contains("16777216 bytes");
    }

    @Test
    void answersInUtf8WhateverCharsetIsAskedFor() {
        assertThat(send("GET", "/me", null, null, "Accept", JSON + ";charset=utf-16")
                        .body())
                .contains("admin");
    }

    @Test
    void refusesABodyThatEndsBeforeItsDeclaredLength() throws IOException {
        for (String path : List.of("/api/v1" + study() + "/predict", "/umbridge/Evaluate", "/api/v1/studies")) {
            try (Socket socket = new Socket(
                    InetAddress.getLoopbackAddress(), URI.create(url()).getPort())) {
                String request = "POST " + path + " HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer " + adminToken()
                        + "\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{";
                socket.getOutputStream().write(request.getBytes(UTF_8));
                socket.shutdownOutput();

                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .startsWith("HTTP/1.1 400");
            }
        }
    }

    private static String detail(HttpResponse<String> reply, int status) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        JsonNode document = JsonMapper.shared().readTree(reply.body());
        assertThat(document.get("status").asInt()).isEqualTo(status);
        String detail = document.get("detail").asString();
        assertThat(detail).doesNotContain("java.", "org.", "`", "Source:");
        return detail;
    }

    /** Access is checked before a body is read, so a body's faults show only in a study that exists. */
    private String study() {
        String name = freshName();
        send(
                "POST",
                "/studies",
                JSON,
                "{\"name\": \"" + name
                        + "\", \"inputs\": [{\"name\": \"x\", \"type\": \"real\", \"min\": 0, \"max\": 1}], \"outputs\": [{\"name\": \"y\"}]}");
        return "/studies/" + name;
    }
}
