package org.understudy.service.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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
 * Hands a plain JSON post to its route's {@link Shortcut}, as the last filter. Spring MVC's routing and negotiation cost
 * more than a small answer does, and keep the JIT busy for minutes. Any other request goes the usual way.
 */
@Component(ShortcutFilter.NAME)
class ShortcutFilter extends HttpFilter {
    static final String NAME = "shortcutFilter";

    private static final String STUDIES = "/api/v1/studies/";
    private static final Pattern PATH = Pattern.compile(STUDIES + "([\\w.-]+)/(\\w+)");

    private final Map<String, Shortcut> byRoute = new HashMap<>();
    private final JsonMapper json;
    private final ProblemWriter problems;

    ShortcutFilter(List<Shortcut> shortcuts, JsonMapper json, ProblemWriter problems) {
        shortcuts.forEach(shortcut -> shortcut.routes().forEach(route -> byRoute.put(route, shortcut)));
        this.json = json;
        this.problems = problems;
    }

    /** By name, or the web server would open the database as it starts, and garble the report of any failure. */
    @Bean
    static DelegatingFilterProxyRegistrationBean shortcutFilterRegistration() {
        DelegatingFilterProxyRegistrationBean registration = new DelegatingFilterProxyRegistrationBean(NAME);
        registration.setOrder(Ordered.LOWEST_PRECEDENCE);
        return registration;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher path = PATH.matcher(request.getRequestURI());
        Shortcut shortcut = path.matches() ? byRoute.get(path.group(2)) : null;
        if (shortcut == null || !isPlain(request)) {
            chain.doFilter(request, response);
            return;
        }
        String route = path.group(2);
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(timing -> timing.setPathPattern(STUDIES + "{study}/" + route));
        byte[] reply;
        try {
            reply = json.writeValueAsBytes(shortcut.answer(route, path.group(1), request));
        } catch (IOException | RuntimeException e) {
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
}
