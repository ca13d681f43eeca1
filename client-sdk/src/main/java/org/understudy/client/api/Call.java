package org.understudy.client.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.understudy.client.http.ApiClient;
import org.understudy.client.http.ApiException;

/** One request of a generated method, and its reply. */
final class Call {
    private final ApiClient client;
    private final String method;
    private final StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    private final HttpRequest.Builder request = HttpRequest.newBuilder();
    private String path;
    private @Nullable Object body;

    Call(ApiClient client, String method, String path) {
        this.client = client;
        this.method = method;
        this.path = path;
    }

    Call path(String name, Object value) {
        path = path.replace("{" + name + "}", encode(Objects.requireNonNull(value, name)));
        return this;
    }

    /** A list repeats the parameter, and null leaves it out. */
    Call query(String name, @Nullable Object value) {
        if (value != null) {
            List<?> values = value instanceof List ? (List<?>) value : List.of(value);
            values.forEach(each -> query.add(name + "=" + encode(each)));
        }
        return this;
    }

    Call header(String name, @Nullable Object value) {
        if (value != null) {
            request.header(name, value.toString());
        }
        return this;
    }

    Call body(@Nullable Object value) {
        body = value;
        return this;
    }

    <T> T send(Class<T> replyType) {
        try {
            return client.getObjectMapper().readValue(exchange(), replyType);
        } catch (IOException e) {
            throw new ApiException(e);
        }
    }

    void send() {
        try {
            exchange();
        } catch (IOException e) {
            throw new ApiException(e);
        }
    }

    private String exchange() throws IOException {
        HttpResponse<InputStream> reply;
        try {
            reply = client.getHttpClient().send(finished(), BodyHandlers.ofInputStream());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiException(e);
        }
        try (InputStream content = reply.body()) {
            String text = new String(content.readAllBytes(), UTF_8);
            int status = reply.statusCode();
            if (status / 100 != 2) {
                throw new ApiException(
                        status, method + " " + path + " failed with " + status + ": " + text, reply.headers(), text);
            }
            return text;
        }
    }

    private HttpRequest finished() throws IOException {
        request.uri(URI.create(client.getBaseUri() + path + query))
                .header("Accept", "application/json, application/problem+json");
        if (body == null) {
            request.method(method, BodyPublishers.noBody());
        } else {
            byte[] json = client.getObjectMapper().writeValueAsBytes(body);
            request.header("Content-Type", "application/json").method(method, BodyPublishers.ofByteArray(json));
        }
        if (client.getReadTimeout() != null) {
            request.timeout(client.getReadTimeout());
        }
        if (client.getRequestInterceptor() != null) {
            client.getRequestInterceptor().accept(request);
        }
        return request.build();
    }

    private static String encode(Object value) {
        return ApiClient.urlEncode(ApiClient.valueToString(value));
    }
}
