package org.understudy.service.access;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.CacheControlHeadersWriter;
import org.springframework.security.web.header.writers.ContentSecurityPolicyHeaderWriter;
import org.springframework.security.web.header.writers.XContentTypeOptionsHeaderWriter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;
import org.understudy.service.problem.Protocol;

/**
 * Everything needs a token or a session, except health, the API's description, the pages' files and signing in. The
 * chains are assembled by hand because every filter is paid for by every prediction.
 */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String SWAGGER_POLICY =
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

    private static final String PAGE_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** Without this, each filter of each request is wrapped for timings that nobody collects. */
    @Bean
    static SecurityObservationSettings securityObservations() {
        return SecurityObservationSettings.noObservations();
    }

    /** Nothing here is cached, so that a browser never mixes the files of two releases. */
    @Bean
    @Order(0)
    SecurityFilterChain pageRoutes() {
        HeaderWriterFilter headers = new HeaderWriterFilter(List.of(
                new XContentTypeOptionsHeaderWriter(),
                new CacheControlHeadersWriter(),
                new ContentSecurityPolicyHeaderWriter(PAGE_POLICY)));
        headers.setShouldWriteHeadersEagerly(true);
        return new DefaultSecurityFilterChain(anyOf("/", "/app/**", "/session/**"), headers);
    }

    @Bean
    @Order(1)
    SecurityFilterChain openRoutes() {
        RequestMatcher paths = anyOf(
                "/actuator/health/**",
                "/v2/health/*",
                "/openapi.yaml",
                "/swagger-ui.html",
                "/swagger-ui/**",
                "/webjars/**");
        return new DefaultSecurityFilterChain(
                paths,
                new HeaderWriterFilter(List.of(
                        new XContentTypeOptionsHeaderWriter(), new ContentSecurityPolicyHeaderWriter(SWAGGER_POLICY))));
    }

    /** Metrics tell of all users' work. */
    @Bean
    @Order(2)
    SecurityFilterChain metricsRoutes(Credentials credentials, ProblemWriter problems) {
        Filter administratorsOnly = (request, response, chain) -> {
            try {
                Caller.current().requireAdministrator();
            } catch (ApiException e) {
                problems.write((HttpServletRequest) request, (HttpServletResponse) response, e);
                return;
            }
            chain.doFilter(request, response);
        };
        return new DefaultSecurityFilterChain(
                anyOf("/actuator/**"),
                noSniffing(),
                new TokenFilter(credentials::bearer, problems),
                administratorsOnly);
    }

    @Bean
    @Order(3)
    SecurityFilterChain protocolRoutes(Credentials credentials, ProblemWriter problems) {
        return new DefaultSecurityFilterChain(
                anyOf(Protocol.patterns()), noSniffing(), new TokenFilter(credentials::bearerOrBasic, problems));
    }

    @Bean
    @Order(4)
    SecurityFilterChain tokenRoutes(Credentials credentials, ProblemWriter problems) {
        return new DefaultSecurityFilterChain(
                AnyRequestMatcher.INSTANCE, noSniffing(), new TokenFilter(credentials::bearerOrSession, problems));
    }

    private static RequestMatcher anyOf(String... paths) {
        return new OrRequestMatcher(Stream.of(paths)
                .<RequestMatcher>map(PathPatternRequestMatcher::pathPattern)
                .toList());
    }

    private static Filter noSniffing() {
        HeaderWriterFilter headers = new HeaderWriterFilter(List.of(new XContentTypeOptionsHeaderWriter()));
        headers.setShouldWriteHeadersEagerly(true);
        return headers;
    }
}
