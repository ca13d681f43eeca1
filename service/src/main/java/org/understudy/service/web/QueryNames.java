package org.understudy.service.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.io.ClassPathResource;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Refuses a query parameter that the OpenAPI file does not give the route: ignoring it would give a result that was not asked for. */
@Configuration(proxyBeanMethods = false)
class QueryNames implements HandlerInterceptor, WebMvcConfigurer {
    private static final String API = "/api/v1";

    /** By method and path, each parameter and whether it may be repeated. */
    private final Map<String, Map<String, Boolean>> byRoute = new HashMap<>();

    QueryNames(JsonMapper json) throws IOException {
        JsonNode document;
        try (InputStream file = new ClassPathResource("static/openapi.yaml").getInputStream()) {
            document = json.valueToTree(new Yaml().load(file));
        }
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                if (method.getValue().has("operationId")) {
                    byRoute.put(
                            method.getKey().toUpperCase(Locale.ROOT) + " " + API + path.getKey(),
                            parameters(document, path.getValue(), method.getValue()));
                }
            }
        }
    }

    /** Last, so that a caller without the right hears of that and not of their spelling. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.LOWEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null) {
            Map<String, Boolean> known = byRoute.get(
                    request.getMethod() + " " + request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
            if (known != null) {
                QueryString.of(request).forEach((name, values) -> check(name, values, known));
            }
        }
        return true;
    }

    private static void check(String name, List<String> values, Map<String, Boolean> known) {
        Boolean repeatable = known.get(name);
        if (repeatable == null) {
            throw ApiException.badRequest("There is no query parameter " + Quoted.of(name) + ". "
                    + (known.isEmpty() ? "This route takes none." : Names.closest(name, known.keySet())));
        }
        if (!repeatable && values.size() > 1) {
            throw ApiException.badRequest(name + " is given " + values.size() + " times. Give it once.");
        }
    }

    private static Map<String, Boolean> parameters(JsonNode document, JsonNode path, JsonNode operation) {
        Map<String, Boolean> found = new LinkedHashMap<>();
        for (JsonNode owner : List.of(path, operation)) {
            for (JsonNode listed : owner.path("parameters")) {
                JsonNode parameter = listed.has("$ref")
                        ? document.at(listed.path("$ref").asString().substring(1))
                        : listed;
                if (parameter.path("in").asString().equals("query")) {
                    found.put(
                            parameter.path("name").asString(),
                            parameter.path("schema").has("items"));
                }
            }
        }
        return found;
    }
}
