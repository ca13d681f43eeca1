package org.understudy.service.query;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.stereotype.Component;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.understudy.service.api.model.FilterRequest;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.api.model.PredictRequest;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ValidationErrors;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.Shortcut;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Hands a plain predict, interval or filter request straight to its controller. */
@Component
class QueryShortcut implements Shortcut {
    private record Route<T>(Class<T> body, BiFunction<Study, T, ?> handler) {}

    private final Map<String, Route<?>> routes;
    private final Studies studies;
    private final JsonMapper json;
    private final Validator validator;

    QueryShortcut(
            QueriesController queries,
            Studies studies,
            JsonMapper json,
            @Qualifier("mvcValidator") Validator validator) {
        this.studies = studies;
        this.json = json;
        this.validator = validator;
        routes = Map.of(
                "predict", new Route<>(PredictRequest.class, queries::predict),
                "interval", new Route<>(IntervalRequest.class, queries::interval),
                "filter", new Route<>(FilterRequest.class, queries::filter));
    }

    @Override
    public Set<String> routes() {
        return routes.keySet();
    }

    @Override
    public Object answer(String route, String study, HttpServletRequest request) {
        return call(Objects.requireNonNull(routes.get(route)), study, request);
    }

    private <T> Object call(Route<T> route, String name, HttpServletRequest request) {
        // As on every route, a caller without the right is refused before the body is read.
        Study study = studies.require(name, Role.READER);
        T body = read(route.body(), request);
        Errors errors = new BeanPropertyBindingResult(body, "body");
        validator.validate(body, errors);
        if (errors.hasErrors()) {
            throw ApiException.badRequest(ValidationErrors.describe(errors));
        }
        return route.handler().apply(study, body);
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
