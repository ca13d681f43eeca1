package org.understudy.service.intake;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.ReadOptions;

/** A request's query string. The servlet's own parameters would eat a body sent as a form, and split names at commas. */
public final class QueryOptions {
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final @Nullable String key;

    private QueryOptions(@Nullable String key) {
        this.key = key;
    }

    public static QueryOptions of(HttpServletRequest request) {
        QueryOptions options = new QueryOptions(request.getHeader("Idempotency-Key"));
        for (String pair : Objects.toString(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                options.values
                        .computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                        .add(parts.length == 1 ? "" : decode(parts[1]));
            }
        }
        return options;
    }

    public ReadOptions read() {
        String row = one("headerRow");
        if (row != null && !row.matches("[1-9][0-9]{0,8}")) {
            throw ApiException.badRequest("headerRow is " + Quoted.of(row) + ". Give a line number, from 1.");
        }
        return new ReadOptions(
                one("encoding"),
                one("separator"),
                one("decimal"),
                one("sheet"),
                row == null ? null : Integer.valueOf(row));
    }

    /** A misspelt option is refused, since the file would be stored without it. */
    FileOptions file(String... others) {
        List<String> known = new ArrayList<>(List.of(others));
        known.addAll(
                List.of("encoding", "separator", "decimal", "sheet", "headerRow", "failureCode", "column", "dryRun"));
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw ApiException.badRequest(
                        "There is no option " + Quoted.of(name) + ". " + Names.closest(name, known));
            }
        }
        String dryRun = Objects.requireNonNullElse(one("dryRun"), "false");
        if (!dryRun.equalsIgnoreCase("true") && !dryRun.equalsIgnoreCase("false")) {
            throw ApiException.badRequest("dryRun is " + Quoted.of(dryRun) + ". Give true or false.");
        }
        return new FileOptions(read(), all("failureCode"), all("column"), Boolean.parseBoolean(dryRun), key);
    }

    List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    @Nullable
    String one(String name) {
        List<String> given = all(name);
        if (given.size() > 1) {
            throw ApiException.badRequest(name + " is given " + given.size() + " times. Give it once.");
        }
        return given.isEmpty() ? null : given.get(0);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("The URL has " + Quoted.of(text) + ". Write a percent sign as %25.");
        }
    }
}
