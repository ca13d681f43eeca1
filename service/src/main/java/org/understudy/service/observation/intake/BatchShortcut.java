package org.understudy.service.observation.intake;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.understudy.service.problem.ProblemWriter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Hands a plain JSON batch straight to its controller, as the last filter. For a single observation, Spring MVC's routing
 * and negotiation would be a third of the service's work. Any other request goes the usual way.
 */
@Component(BatchShortcut.NAME)
class BatchShortcut extends HttpFilter {
    static final String NAME = "batchShortcut";
    private static final String ROUTE = "/api/v1/studies/{study}/observations";
    private static final Pattern PATH = Pattern.compile(ROUTE.replace("{study}", "([\\w.-]+)"));
    private static final Set<String> ACCEPTS_JSON = Set.of(MediaType.ALL_VALUE, MediaType.APPLICATION_JSON_VALUE);

    private final ObservationController controller;
    private final JsonMapper json;
    private final ProblemWriter problems;

    BatchShortcut(ObservationController controller, JsonMapper json, ProblemWriter problems) {
        this.controller = controller;
        this.json = json;
        this.problems = problems;
    }

    /** By name, so that the database is not opened while the web server starts. */
    @Bean
    static DelegatingFilterProxyRegistrationBean batchShortcutRegistration() {
        DelegatingFilterProxyRegistrationBean registration = new DelegatingFilterProxyRegistrationBean(NAME);
        registration.setOrder(Ordered.LOWEST_PRECEDENCE);
        return registration;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher path = PATH.matcher(request.getRequestURI());
        if (!path.matches() || !isPlain(request)) {
            chain.doFilter(request, response);
            return;
        }
        ServerHttpObservationFilter.findObservationContext(request).ifPresent(timing -> timing.setPathPattern(ROUTE));
        try {
            byte[] receipt = json.writeValueAsBytes(controller.addBatch(path.group(1), null, request));
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.setContentLength(receipt.length);
            response.getOutputStream().write(receipt);
        } catch (RuntimeException e) {
            problems.write(request, response, e);
        }
    }

    private static boolean isPlain(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return request.getMethod().equals("POST")
                && request.getQueryString() == null
                && MediaType.APPLICATION_JSON_VALUE.equals(request.getContentType())
                && (accept == null || ACCEPTS_JSON.contains(accept.split(",", 2)[0]));
    }
}
