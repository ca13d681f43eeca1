package org.understudy.service.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.understudy.service.problem.ProblemWriter;

/** Lets a request through only with a valid token, and makes its user the {@link Caller}. */
final class TokenFilter extends HttpFilter {
    private final Function<HttpServletRequest, SignIn> credentials;
    private final ProblemWriter problems;

    TokenFilter(Function<HttpServletRequest, SignIn> credentials, ProblemWriter problems) {
        this.credentials = credentials;
        this.problems = problems;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        SignIn signIn;
        Caller caller;
        try {
            signIn = credentials.apply(request);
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
}
