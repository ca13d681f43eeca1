package org.understudy.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Speaks plain HTTP, so that nothing of a reply is dropped on the way. Every call must succeed. */
public record Caller(String url, String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Caller as(String otherToken) {
        return new Caller(url, otherToken);
    }

    JsonNode get(String path) {
        return call("GET", path, "");
    }

    /** The body is JSON with single quotes, or empty. */
    public JsonNode call(String method, String path, String body, String... headers) {
        byte[] content = body.replace('\'', '"').getBytes(UTF_8);
        return JsonMapper.shared().readTree(send(method, path, "application/json", content, headers));
    }

    byte[] download(String path) {
        return send("GET", path, "application/json", new byte[0]);
    }

    byte[] send(String method, String path, String type, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
                .timeout(Duration.ofMinutes(3))
                .header("Authorization", "Bearer " + token)
                .method(method, BodyPublishers.ofByteArray(body));
        if (body.length > 0) {
            request.header("Content-Type", type);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        HttpResponse<byte[]> reply =
                HTTP.sendAsync(request.build(), BodyHandlers.ofByteArray()).join();
        assertThat(reply.statusCode())
                .as(() -> method + " " + path + ": " + new String(reply.body(), UTF_8))
                .isBetween(200, 299);
        return reply.body();
    }
}
