package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A request that may break any rule. Its target and headers are sent as they stand, a byte for each character. */
final class Request {
    static final String JSON = "application/json";

    final String operation;
    final Map<String, String> headers = new LinkedHashMap<>();
    final List<String> query = new ArrayList<>();
    String method;
    String path;
    byte[] body = new byte[0];

    Request(String operation, String method, String path) {
        this.operation = operation;
        this.method = method;
        this.path = path;
    }

    /** Single quotes stand for double ones. */
    static Request post(String operation, String path, String json) {
        return new Request(operation, "POST", path).with(JSON, json.replace('\'', '"'));
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    Request with(String type, String text) {
        return with(type, text.getBytes(UTF_8));
    }

    Request with(String type, byte[] content) {
        headers.put("Content-Type", type);
        body = content;
        return this;
    }

    String target() {
        return query.isEmpty() ? path : path + "?" + String.join("&", query);
    }

    /** Enough to find the fault again, on one line. */
    @Override
    public String toString() {
        return method + " " + excerpt(target()) + " " + excerpt(headers.toString()) + " "
                + excerpt(new String(body, 0, Math.min(body.length, 1000), ISO_8859_1));
    }

    static String excerpt(String text) {
        return text.substring(0, Math.min(text.length(), 500)).replaceAll("[^ -~]", "?");
    }
}
