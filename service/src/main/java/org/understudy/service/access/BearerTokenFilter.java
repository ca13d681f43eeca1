package org.understudy.service.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;

/** Lets a request through only with a valid token, and makes its user the {@link Caller}. */
final class BearerTokenFilter extends HttpFilter {
    private static final String SCHEME = "Bearer ";

    private final Tokens tokens;
    private final ProblemWriter problems;

    BearerTokenFilter(Tokens tokens, ProblemWriter problems) {
        this.tokens = tokens;
        this.problems = problems;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        SignIn signIn;
        Caller caller;
        try {
            signIn = signIn(request);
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

    private SignIn signIn(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw ApiException.unauthorized(
                    "The request has no token. Add the header \"Authorization: Bearer TOKEN\".");
        }
        return new SignIn(tokens, header.substring(SCHEME.length()).strip());
    }
}
