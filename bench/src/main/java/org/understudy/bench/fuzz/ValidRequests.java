package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.understudy.bench.rig.Api;

/** Builds requests that ought to succeed: for each operation of the OpenAPI file, and for the routes outside it. */
final class ValidRequests {
    /** Makes a new request at each call. */
    interface Source {
        Request next() throws IOException;
    }

    private final JsonNode document;
    private final Subject subject;
    private final Examples examples;
    private final Judge judge;
    private final Dice dice;

    ValidRequests(JsonNode document, Subject subject, Judge judge, Dice dice) {
        this.document = document;
        this.subject = subject;
        this.judge = judge;
        this.dice = dice;
        examples = new Examples(document, subject, dice);
    }

    /** By method and path. */
    Map<String, Source> sources() {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                if (method.getValue().has("operationId")) {
                    String verb = method.getKey().toUpperCase(Locale.ROOT);
                    sources.put(verb + " " + path.getKey(), () -> described(verb, path.getKey()));
                }
            }
        }
        sources.putAll(new OtherRoutes(subject, dice).sources());
        return sources;
    }

    private Request described(String method, String template) throws IOException {
        JsonNode path = document.path("paths").path(template);
        JsonNode operation = path.path(method.toLowerCase(Locale.ROOT));
        Request request = new Request(operation.path("operationId").asText(), method, "/api/v1" + template);
        for (JsonNode owner : List.of(path, operation)) {
            owner.path("parameters").forEach(parameter -> add(examples.resolve(parameter), request));
        }
        if (request.path.endsWith("/imports")
                && request.query.stream().noneMatch(pair -> pair.startsWith("outputs="))) {
            request.query.add("outputs=" + subject.anyName("outputs"));
        }
        JsonNode offered = operation.at("/responses/200/content");
        if (!offered.isEmpty()) {
            request.headers.put("Accept", anyKey(offered));
        }
        JsonNode taken = operation.at("/requestBody/content");
        if (!taken.isEmpty()) {
            String type = anyKey(taken);
            request.with(type, body(type, taken.path(type).path("schema")));
        }
        return request;
    }

    private void add(JsonNode parameter, Request request) {
        if (!parameter.path("required").asBoolean() && !dice.oneIn(7)) {
            return;
        }
        String name = parameter.path("name").asText();
        JsonNode value = examples.of(name, parameter.path("schema"));
        switch (parameter.path("in").asText()) {
            case "header" -> request.headers.put(name, value.asText());
            case "path" ->
                request.path = request.path.replace(
                        "{" + name + "}",
                        value.isNumber() ? existingId(request.path, name) : Request.encoded(value.asText()));
            default ->
                (value.isArray() ? value.valueStream() : Stream.of(value))
                        .forEach(one -> request.query.add(name + "=" + Request.encoded(one.asText())));
        }
    }

    /** An id from the listing that the path lies under. Only a training under way can be cancelled. */
    private String existingId(String path, String variable) {
        String listing = path.substring(0, path.indexOf("/{" + variable));
        if (path.endsWith("/cancel")) {
            judge.ask(Request.post("preparation", listing, "{'timeLimitSeconds': 0.1}"));
        }
        return judge.read(listing + "?limit=1").findPath("id").asText("1");
    }

    private byte[] body(String type, JsonNode schema) throws IOException {
        return switch (type) {
            case Request.JSON -> Api.JSON.writeValueAsBytes(examples.of("", schema));
            case "application/x-ndjson" -> (subject.run() + "\n" + subject.run() + "\n").getBytes(UTF_8);
            case "application/zip" ->
                judge.ask(new Request("preparation", "GET", subject.path() + "/archive"))
                        .bytes();
            default ->
                dice.oneIn(3) ? Zips.workbook(subject.table(4)) : subject.csv(4).getBytes(UTF_8);
        };
    }

    private String anyKey(JsonNode object) {
        return dice.of(object.propertyStream().map(Map.Entry::getKey).toList());
    }
}
