package org.understudy.service.access;

import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.understudy.service.problem.ApiException;

/** The ways in which a request may say who is calling. Each gives a valid sign-in, or refuses. */
@Component
class Credentials {
    private static final String BEARER = "Bearer ";
    private static final String BASIC = "Basic ";
    private static final String NO_TOKEN = "The request has no token. Add the header \"Authorization: Bearer TOKEN\"";

    private final Tokens tokens;
    private final Sessions sessions;

    Credentials(Tokens tokens, Sessions sessions) {
        this.tokens = tokens;
        this.sessions = sessions;
    }

    SignIn bearer(HttpServletRequest request) {
        return signIn(authorization(request, BEARER).orElseThrow(() -> ApiException.unauthorized(NO_TOKEN + ".")));
    }

    /** Browsers repeat Basic credentials unasked, so only routes that change nothing may take them. */
    SignIn bearerOrBasic(HttpServletRequest request) {
        return signIn(authorization(request, BEARER)
                .or(() -> authorization(request, BASIC).map(Credentials::password))
                .orElseThrow(() -> ApiException.unauthorized(
                        NO_TOKEN + ", or use Basic authentication with the token as the password.")));
    }

    SignIn bearerOrSession(HttpServletRequest request) {
        Optional<String> secret =
                authorization(request, BEARER).isPresent() ? Optional.empty() : SessionCookie.secretOf(request);
        if (secret.isEmpty()) {
            return bearer(request);
        }
        SignIn signIn = sessions.find(secret.get())
                .orElseThrow(() -> ApiException.unauthorized("The session has ended. Sign in again."));
        SessionCookie.requireCsrfToken(request, secret.get());
        return signIn;
    }

    private SignIn signIn(String token) {
        SignIn signIn = new SignIn(tokens, Tokens.hash(token));
        signIn.requireValid();
        return signIn;
    }

    private static Optional<String> authorization(HttpServletRequest request, String scheme) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> StringUtils.startsWithIgnoreCase(header, scheme))
                .map(header -> header.substring(scheme.length()).strip());
    }

    private static String password(String encoded) {
        try {
            String credentials = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
            return credentials.substring(credentials.indexOf(':') + 1);
        } catch (IllegalArgumentException e) {
            throw ApiException.unauthorized(
                    "The Basic credentials in the Authorization header are not Base64. Encode \"USER:TOKEN\".");
        }
    }
}
