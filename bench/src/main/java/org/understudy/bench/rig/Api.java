package org.understudy.bench.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Calls the service with no retries and no checks, so that a benchmark sees just what was answered. */
public final class Api {
    public static final ObjectMapper JSON = new ObjectMapper();
    public static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    public record Reply(int status, HttpHeaders headers, String body) {
        public JsonNode json() throws IOException {
            return JSON.readTree(body);
        }

        /** The body of a success; anything else throws. */
        public JsonNode ok() throws IOException {
            if (status / 100 != 2) {
                throw new IOException("The service answered " + status + ": " + body);
            }
            return json();
        }
    }

    private final URI url;
    private final String token;

    public Api(URI url, String token) {
        this.url = url;
        this.token = token;
    }

    /** The path of a study, to which routes are appended. */
    public static String study(String name) {
        return "/api/v1/studies/" + name;
    }

    /** A request with the token, for streamed answers. Headers are names and values by turns. */
    public HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path))
                .timeout(Duration.ofMinutes(5))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json");
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return request;
    }

    /** The body is a {@link BodyPublisher}, text to send as it is, or a value to write as JSON. */
    public Reply call(String method, String path, Object body, String... headers)
            throws IOException, InterruptedException {
        BodyPublisher content = body instanceof BodyPublisher publisher
                ? publisher
                : BodyPublishers.ofString(body instanceof String text ? text : JSON.writeValueAsString(body));
        HttpResponse<String> response =
                HTTP.send(request(path, headers).method(method, content).build(), BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    public Reply get(String path, String... headers) throws IOException, InterruptedException {
        return call("GET", path, BodyPublishers.noBody(), headers);
    }

    public Reply post(String path, Object body, String... headers) throws IOException, InterruptedException {
        return call("POST", path, body, headers);
    }

    /** Creates a study with real inputs x0, x1, ... from 0 to 1 and outputs y0, y1, ..., and gives its path. */
    public String createStudy(String name, int inputs, int outputs, boolean automaticTraining)
            throws IOException, InterruptedException {
        List<?> in = IntStream.range(0, inputs)
                .mapToObj(i -> Map.of("name", "x" + i, "type", "real", "min", 0, "max", 1))
                .toList();
        List<?> out = IntStream.range(0, outputs)
                .mapToObj(i -> Map.of("name", "y" + i))
                .toList();
        Map<String, ?> training = Map.of("automatic", automaticTraining);
        post("/api/v1/studies", Map.of("name", name, "inputs", in, "outputs", out, "training", training))
                .ok();
        return study(name);
    }

    /** Requests a training of the study at this path, and gives it once it has succeeded. */
    public JsonNode train(String study, Map<String, ?> request) throws IOException, InterruptedException {
        JsonNode training = awaitTraining(
                study, post(study + "/trainings", request).ok().path("id").asLong());
        if (!training.path("state").asText().equals("succeeded")) {
            throw new IOException("The training did not succeed: " + training);
        }
        return training;
    }

    /** Gives a training once it has ended, however. */
    public JsonNode awaitTraining(String study, long id) throws IOException, InterruptedException {
        JsonNode training;
        do {
            training = get(study + "/trainings/" + id + "?wait=30").ok();
        } while (Set.of("queued", "running").contains(training.path("state").asText()));
        return training;
    }
}
