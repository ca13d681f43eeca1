package org.understudy.service.access;

import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** The user whose token a request carries. */
public record Caller(long userId, String name, boolean administrator) {
    /** The caller of the request that this thread serves. */
    public static Caller current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        if (authentication != null && authentication.getPrincipal() instanceof Caller caller) {
            return caller;
        }
        throw new IllegalStateException("This thread serves no authenticated request");
    }

    public void requireAdministrator() {
        if (!administrator) {
            throw ApiException.forbidden(
                    "Only an administrator may do this, and " + Quoted.of(name) + " is none. Ask an administrator.");
        }
    }

    /** The refusal is the same whether or not that user exists. */
    public void requireSelfOrAdministrator(String user) {
        if (!administrator && !name.equals(user)) {
            throw ApiException.forbidden("You are " + Quoted.of(name)
                    + ", and only an administrator may do this for another user. Use your own name.");
        }
    }
}
