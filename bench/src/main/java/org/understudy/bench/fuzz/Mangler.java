package org.understudy.bench.fuzz;

import java.io.IOException;
import java.util.List;

/** Spoils one part of a request: its body, path, query, headers, method or framing. */
final class Mangler {
    private static final List<String> IN_ADDRESSES = List.of(
            "",
            "%00",
            "a%00b",
            "%ED%A0%80",
            "%ff",
            "%",
            "%zz",
            "%2F",
            "%5C",
            "%0D%0A",
            "%20",
            ".",
            "..",
            ";a",
            "{",
            "nan",
            "null",
            "true",
            "%F0%9F%8F%AD",
            "a,b",
            "input:",
            ":",
            "UTF-32",
            "x-JISAutoDetect",
            "a".repeat(300),
            "a".repeat(5000),
            "a".repeat(20_000));

    private static final List<String> TYPES = List.of(
            "",
            "json",
            "*/*",
            "a/*",
            "text/plain",
            "text/csv",
            "text/csv;charset=utf-16",
            "text/html",
            "application/xml",
            "application/json",
            "application/json;charset=none",
            "application/json;charset=utf-16",
            "application/json;q=x",
            "application/problem+json",
            "application/x-ndjson",
            "application/zip",
            "application/octet-stream",
            "application/x-www-form-urlencoded",
            "multipart/form-data",
            "multipart/form-data;boundary=a",
            "a/b;c=\"");

    private static final List<String> HEADERS = List.of(
            "Idempotency-Key",
            "Idempotency-Key",
            "Authorization",
            "Cookie",
            "Origin",
            "X-CSRF-Token",
            "X-Sign-In-Link",
            "Range",
            "Content-Encoding",
            "If-Modified-Since",
            "Accept-Language",
            "Inference-Header-Content-Length",
            "Host");

    private static final List<String> IN_HEADERS = List.of(
            "",
            "\0",
            "a\tb",
            "\u00ff\u00fe",
            "-1",
            "1",
            "99999999999",
            "Bearer",
            "Bearer \u00e9",
            "Basic =",
            "gzip",
            "bytes=9-1",
            "a".repeat(201),
            "a".repeat(20_000));

    private final Dice dice;
    private final BodyMangler bodies;

    Mangler(Dice dice) {
        this.dice = dice;
        bodies = new BodyMangler(dice);
    }

    Request mangle(Request request) throws IOException {
        if (request.body.length > 0 && !dice.oneIn(4)) {
            request.body = bodies.mangle(request.body);
            return request;
        }
        switch (dice.below(10)) {
            case 0, 1 -> path(request);
            case 2, 3, 4 -> query(request);
            case 5 -> request.headers.put("Content-Type", dice.of(TYPES));
            case 6 -> request.headers.put("Accept", dice.of(TYPES));
            case 7 -> request.headers.put(dice.of(HEADERS), dice.of(IN_HEADERS));
            case 8 -> request.method = dice.of(List.of("PUT", "PATCH", "POST", "TRACE", "BREW"));
            default ->
                request.headers.put(
                        "Content-Length",
                        dice.of(List.of("-1", "x", "1", "99999999999", Integer.toString(request.body.length + 9))));
        }
        return request;
    }

    private void path(Request request) {
        String[] segments = request.path.split("/", -1);
        segments[Math.max(1, segments.length - 1 - dice.below(3))] = inAddress();
        request.path = String.join("/", segments);
    }

    private void query(Request request) {
        if (request.query.isEmpty() || dice.oneIn(5)) {
            request.query.add(dice.of(List.of("after", "limit", "name", "output", inAddress())) + "=" + inAddress());
        } else {
            int at = dice.below(request.query.size());
            request.query.set(at, request.query.get(at).replaceFirst("=.*", "=") + inAddress());
        }
    }

    private String inAddress() {
        return dice.of(dice.oneIn(3) ? BodyMangler.NUMBERS : IN_ADDRESSES);
    }
}
