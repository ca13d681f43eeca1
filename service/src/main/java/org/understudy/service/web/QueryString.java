package org.understudy.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Reads a request's query string. The servlet's own parameters would eat a body that is sent as a form. */
public final class QueryString {
    private QueryString() {}

    /** The values under each name, in the order given. */
    public static Map<String, List<String>> of(HttpServletRequest request) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String pair : Objects.toString(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                values.computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                        .add(parts.length == 1 ? "" : decode(parts[1]));
            }
        }
        return values;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("The URL has " + Quoted.of(text) + ". Write a percent sign as %25.");
        }
    }
}
