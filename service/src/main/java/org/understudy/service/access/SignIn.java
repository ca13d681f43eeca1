package org.understudy.service.access;

import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.understudy.service.problem.ApiException;

/** The token that a request came with. Work that lasts asks it again who is calling, from any thread. */
public final class SignIn {
    private final Tokens tokens;
    private final String hash;

    SignIn(Tokens tokens, String hash) {
        this.tokens = tokens;
        this.hash = hash;
    }

    /** That of the request that this thread serves. */
    public static SignIn current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        if (authentication != null && authentication.getCredentials() instanceof SignIn signIn) {
            return signIn;
        }
        throw new IllegalStateException("This thread serves no authenticated request");
    }

    /** The token's user, or a 401 if it is no longer valid. */
    public Caller caller() {
        return grant().caller();
    }

    public @Nullable OffsetDateTime expiresAt() {
        return grant().expiresAt();
    }

    String tokenHash() {
        return hash;
    }

    void requireValid() {
        grant();
    }

    private Tokens.Grant grant() {
        return tokens.grantOf(hash)
                .orElseThrow(
                        () -> ApiException.unauthorized(
                                "The token in the Authorization header is unknown, expired or revoked. Use a current one, or ask an administrator for another; the service says at start-up where the administrator's is."));
    }
}
