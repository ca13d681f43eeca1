package org.understudy.service.access;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;
import org.understudy.service.problem.ApiException;

/** How a session's secret travels, and the proof that a request comes from the service's own pages. */
final class SessionCookie {
    private static final String NAME = "understudy-session";
    private static final String CSRF_HEADER = "X-CSRF-Token";
    private static final Set<String> READING = Set.of("GET", "HEAD");

    private SessionCookie() {}

    static Optional<String> secretOf(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, NAME)).map(Cookie::getValue);
    }

    /** The value of a Set-Cookie header. Behind a proxy that ends TLS, only the page's origin tells of HTTPS. */
    static String header(HttpServletRequest request, String secret, Duration lifetime) {
        String origin = Objects.requireNonNullElse(request.getHeader("Origin"), "");
        return ResponseCookie.from(NAME, secret)
                .path("/")
                .maxAge(lifetime)
                .httpOnly(true)
                .sameSite("Strict")
                .secure(request.isSecure() || origin.startsWith("https://"))
                .build()
                .toString();
    }

    /** Follows from the secret, but neither reveals it nor follows from its stored hash. */
    static String csrfToken(String secret) {
        return Tokens.hash("csrf:" + secret);
    }

    static void requireCsrfToken(HttpServletRequest request, String secret) {
        String given = Objects.requireNonNullElse(request.getHeader(CSRF_HEADER), "");
        if (!READING.contains(request.getMethod())
                && !MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8),
                        csrfToken(secret).getBytes(StandardCharsets.UTF_8))) {
            throw ApiException.forbidden("The header " + CSRF_HEADER
                    + " is missing or belongs to another session. Reload the page, or call with a token.");
        }
    }
}
