package org.understudy.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.understudy.client.http.ApiClient;
import org.understudy.service.database.Secrets;
import tools.jackson.databind.json.JsonMapper;

/** The base of tests that talk to the running service. They share one service, on a real PostgreSQL. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class ServiceTest {
    private static final String ADMIN_TOKEN = Secrets.generate();
    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static {
        // A wait ends as soon as its condition holds, so patience costs nothing and spares a busy machine.
        Awaitility.setDefaultTimeout(Duration.ofMinutes(2));
    }

    @LocalServerPort
    private int port;

    @DynamicPropertySource
    static void configure(DynamicPropertyRegistry registry) {
        registry.add("understudy.admin-token", () -> ADMIN_TOKEN);
        // Or a stalled machine would pass for a lost database.
        registry.add("understudy.database.patience", () -> "1m");
        TestDatabase.create().forEach((name, value) -> registry.add(name, () -> value));
    }

    /** The service's root, without /api/v1. */
    protected String url() {
        return "http://127.0.0.1:" + port;
    }

    protected String adminToken() {
        return ADMIN_TOKEN;
    }

    protected ApiClient apiClient() {
        return apiClient(url(), ADMIN_TOKEN);
    }

    protected ApiClient apiClient(TestUser user) {
        return apiClient(url(), user.token());
    }

    public record TestUser(String name, String token) {}

    /** A user who is no administrator and has no role yet. */
    protected TestUser newUser() {
        String name = freshName();
        HttpResponse<String> created = send("POST", "/users", "application/json", "{\"name\": \"" + name + "\"}");
        assertThat(created.statusCode()).as(created.body()).isEqualTo(201);
        return new TestUser(
                name, JsonMapper.shared().readTree(created.body()).get("token").asString());
    }

    /** A new user with that role in the study. */
    protected TestUser newMember(String study, String role) {
        TestUser user = newUser();
        HttpResponse<String> set = send(
                "PUT",
                "/studies/" + study + "/members/" + user.name(),
                "application/json",
                "{\"role\": \"" + role + "\"}");
        assertThat(set.statusCode()).as(set.body()).isEqualTo(200);
        return user;
    }

    static ApiClient apiClient(String url, String token) {
        ApiClient client = new ApiClient();
        client.updateBaseUri(url + "/api/v1");
        client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + token));
        return client;
    }

    /** A name that no other test uses. */
    protected static String freshName() {
        return "test-" + NAMES.incrementAndGet();
    }

    /**
     * Sends a request under /api/v1 with the administrator's token. The type and the body may be null; the headers
     * are names and values in turn, and may replace the token.
     */
    protected HttpResponse<String> send(
            String method, String path, String contentType, String body, String... headers) {
        HttpRequest.Builder request = request("/api/v1" + path)
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + ADMIN_TOKEN);
        if (contentType != null) {
            request.header("Content-Type", contentType);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return exchange(request);
    }

    /** A request for a path under the root, without a token. */
    protected HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url() + path)).timeout(Duration.ofMinutes(2));
    }

    protected static HttpResponse<String> exchange(HttpRequest.Builder request) {
        return exchange(request, BodyHandlers.ofString());
    }

    protected static <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        try {
            return HTTP.send(request.build(), body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
