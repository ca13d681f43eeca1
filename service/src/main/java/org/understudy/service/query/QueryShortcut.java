package org.understudy.service.query;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.stereotype.Component;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.understudy.service.api.model.FilterRequest;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.api.model.PredictRequest;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;
import org.understudy.service.problem.ValidationErrors;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Hands a plain predict, interval or filter request straight to its controller, as the last filter. Spring MVC's routing
 * and negotiation cost more than the answer, and keep the JIT busy for minutes. Any other request goes the usual way.
 */
@Component(QueryShortcut.NAME)
class QueryShortcut extends HttpFilter {
    static final String NAME = "queryShortcut";

    private static final String STUDIES = "/api/v1/studies/";
    private static final Pattern PATH = Pattern.compile(STUDIES + "([\\w.-]+)/(\\w+)");

    private record Route<T>(Class<T> body, BiFunction<Study, T, ?> handler) {}

    private final Map<String, Route<?>> routes;
    private final Studies studies;
    private final JsonMapper json;
    private final Validator validator;
    private final ProblemWriter problems;

    QueryShortcut(
            QueriesController queries,
            Studies studies,
            JsonMapper json,
            @Qualifier("mvcValidator") Validator validator,
            ProblemWriter problems) {
        this.studies = studies;
        this.json = json;
        this.validator = validator;
        this.problems = problems;
        routes = Map.of(
                "predict", new Route<>(PredictRequest.class, queries::predict),
                "interval", new Route<>(IntervalRequest.class, queries::interval),
                "filter", new Route<>(FilterRequest.class, queries::filter));
    }

    /** By name, or the web server would open the database as it starts, and garble the report of any failure. */
    @Bean
    static DelegatingFilterProxyRegistrationBean queryShortcutRegistration() {
        DelegatingFilterProxyRegistrationBean registration = new DelegatingFilterProxyRegistrationBean(NAME);
        registration.setOrder(Ordered.LOWEST_PRECEDENCE);
        return registration;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher path = PATH.matcher(request.getRequestURI());
        Route<?> route = path.matches() ? routes.get(path.group(2)) : null;
        if (route == null || !isPlain(request)) {
            chain.doFilter(request, response);
            return;
        }
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(timing -> timing.setPathPattern(STUDIES + "{study}/" + path.group(2)));
        byte[] reply;
        try {
            reply = answer(route, path.group(1), request);
        } catch (RuntimeException e) {
            problems.write(request, response, e);
            return;
        }
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(reply.length);
        response.getOutputStream().write(reply);
    }

    private static boolean isPlain(HttpServletRequest request) {
        return request.getMethod().equals("POST")
                && request.getQueryString() == null
                && request.getContentLengthLong() > 0
                && MediaType.APPLICATION_JSON_VALUE.equals(request.getContentType())
                && acceptsJson(request.getHeader(HttpHeaders.ACCEPT));
    }

    private static boolean acceptsJson(@Nullable String accept) {
        return accept == null
                || accept.equals(MediaType.ALL_VALUE)
                || accept.equals(MediaType.APPLICATION_JSON_VALUE)
                || accept.startsWith(MediaType.APPLICATION_JSON_VALUE + ",");
    }

    private <T> byte[] answer(Route<T> route, String name, HttpServletRequest request) {
        // As on every route, a caller without the right is refused before the body is read.
        Study study = studies.require(name, Role.READER);
        T body = read(route.body(), request);
        Errors errors = new BeanPropertyBindingResult(body, "body");
        validator.validate(body, errors);
        if (errors.hasErrors()) {
            throw ApiException.badRequest(ValidationErrors.describe(errors));
        }
        return json.writeValueAsBytes(route.handler().apply(study, body));
    }

    private <T> T read(Class<T> type, HttpServletRequest request) {
        T body;
        try {
            body = json.readValue(request.getInputStream(), type);
        } catch (IOException | JacksonException e) {
            throw unreadable(request, e);
        }
        if (body == null) {
            throw unreadable(request, null);
        }
        return body;
    }

    private static RuntimeException unreadable(HttpServletRequest request, @Nullable Exception cause) {
        return new HttpMessageNotReadableException("Unreadable body", cause, new ServletServerHttpRequest(request));
    }
}
