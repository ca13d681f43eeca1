package org.understudy.service.fileimport;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.service.fileimport.roles.FileOptions;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.web.QueryString;

/** How a request's query string says that its file is to be read. Names are not split at commas. */
public final class QueryOptions {
    private final Map<String, List<String>> values;
    private final @Nullable String key;

    public QueryOptions(HttpServletRequest request) {
        values = QueryString.of(request);
        key = request.getHeader("Idempotency-Key");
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

    FileOptions file() {
        return new FileOptions(read(), all("failureCode"), all("column"), flag("dryRun"), key);
    }

    boolean flag(String name) {
        String given = Objects.requireNonNullElse(one(name), "false");
        if (!given.equalsIgnoreCase("true") && !given.equalsIgnoreCase("false")) {
            throw ApiException.badRequest(name + " is " + Quoted.of(given) + ". Give true or false.");
        }
        return Boolean.parseBoolean(given);
    }

    List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    @Nullable
    String one(String name) {
        List<String> given = all(name);
        return given.isEmpty() ? null : given.get(0);
    }
}
