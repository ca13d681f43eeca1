package org.understudy.service.access;

import java.util.List;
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
import org.understudy.service.problem.ProblemWriter;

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

    @Bean
    @Order(2)
    SecurityFilterChain tokenRoutes(Tokens tokens, ProblemWriter problems) {
        HeaderWriterFilter headers = new HeaderWriterFilter(List.of(new XContentTypeOptionsHeaderWriter()));
        headers.setShouldWriteHeadersEagerly(true);
        return new DefaultSecurityFilterChain(
                AnyRequestMatcher.INSTANCE, headers, new BearerTokenFilter(tokens, problems));
    }
}
