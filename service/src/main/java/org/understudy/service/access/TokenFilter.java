package org.understudy.service.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.util.StringUtils;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;

/** Lets a request through only with a valid token, and makes its user the {@link Caller}. */
final class TokenFilter extends HttpFilter {
    private static final String BEARER = "Bearer ";
    private static final String BASIC = "Basic ";

    private final Tokens tokens;
    private final boolean takesBasic;
    private final ProblemWriter problems;

    /** Browsers repeat Basic credentials unasked, so only routes that change nothing may take them. */
    TokenFilter(Tokens tokens, boolean takesBasic, ProblemWriter problems) {
        this.tokens = tokens;
        this.takesBasic = takesBasic;
        this.problems = problems;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        SignIn signIn;
        Caller caller;
        try {
            signIn = new SignIn(tokens, tokenOf(request));
            caller = signIn.caller();
        } catch (RuntimeException e) {
            problems.write(request, response, e);
            return;
        }
        // The security chain clears the context when the request ends.
        SecurityContextHolder.setContext(
                new SecurityContextImpl(new PreAuthenticatedAuthenticationToken(caller, signIn, List.of())));
        chain.doFilter(request, response);
    }

    private String tokenOf(HttpServletRequest request) {
        String header = Objects.requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), "");
        if (StringUtils.startsWithIgnoreCase(header, BEARER)) {
            return header.substring(BEARER.length()).strip();
        }
        if (takesBasic && StringUtils.startsWithIgnoreCase(header, BASIC)) {
            return password(header.substring(BASIC.length()).strip());
        }
        throw ApiException.unauthorized("The request has no token. Add the header \"Authorization: Bearer TOKEN\""
                + (takesBasic ? ", or use Basic authentication with the token as the password." : "."));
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
