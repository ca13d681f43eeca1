package org.understudy.service.access;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ContentSecurityPolicyHeaderWriter;
import org.springframework.security.web.header.writers.XContentTypeOptionsHeaderWriter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Everything needs a token except health and the API's description. The chains are assembled by hand because there
 * are no sessions or cookies to protect, and every filter is paid for by every prediction.
 */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String PAGE_POLICY =
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

    @Bean
    @Order(1)
    SecurityFilterChain openRoutes() {
        List<RequestMatcher> paths = Stream.of(
                        "/",
                        "/actuator/health/**",
                        "/v2/health/*",
                        "/openapi.yaml",
                        "/swagger-ui.html",
                        "/swagger-ui/**",
                        "/webjars/**")
                .<RequestMatcher>map(PathPatternRequestMatcher::pathPattern)
                .toList();
        return new DefaultSecurityFilterChain(
                new OrRequestMatcher(paths),
                new HeaderWriterFilter(List.of(
                        new XContentTypeOptionsHeaderWriter(), new ContentSecurityPolicyHeaderWriter(PAGE_POLICY))));
    }

    /** Metrics tell of all users' work. */
    @Bean
    @Order(2)
    SecurityFilterChain metricsRoutes(Tokens tokens, ProblemWriter problems) {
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
                PathPatternRequestMatcher.pathPattern("/actuator/**"),
                noSniffing(),
                new TokenFilter(tokens, false, problems::write),
                administratorsOnly);
    }

    @Bean
    @Order(3)
    SecurityFilterChain umBridgeRoutes(Tokens tokens, ProblemWriter problems, JsonMapper json) {
        return protocol(
                "/umbridge/**",
                tokens,
                new ProtocolRefuser(json, problems, detail -> Map.of("type", "Unauthorized", "message", detail)));
    }

    @Bean
    @Order(4)
    SecurityFilterChain inferenceRoutes(Tokens tokens, ProblemWriter problems, JsonMapper json) {
        return protocol("/v2/**", tokens, new ProtocolRefuser(json, problems, detail -> detail));
    }

    @Bean
    @Order(5)
    SecurityFilterChain tokenRoutes(Tokens tokens, ProblemWriter problems) {
        return new DefaultSecurityFilterChain(
                AnyRequestMatcher.INSTANCE, noSniffing(), new TokenFilter(tokens, false, problems::write));
    }

    private static SecurityFilterChain protocol(String paths, Tokens tokens, ProtocolRefuser refuser) {
        return new DefaultSecurityFilterChain(
                PathPatternRequestMatcher.pathPattern(paths), noSniffing(), new TokenFilter(tokens, true, refuser));
    }

    private static Filter noSniffing() {
        HeaderWriterFilter headers = new HeaderWriterFilter(List.of(new XContentTypeOptionsHeaderWriter()));
        headers.setShouldWriteHeadersEagerly(true);
        return headers;
    }
}
