package org.understudy.service.sharing;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.access.FirstToken;
import org.understudy.service.access.SignIn;
import org.understudy.service.access.TokenStore;
import org.understudy.service.api.model.IssuedToken;
import org.understudy.service.api.model.NewToken;
import org.understudy.service.api.model.TokenList;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.sharing.UserDirectory.Account;

/** A user's tokens, for that user and for administrators. */
@Service
class UserTokens {
    // RFC 3339 years have four digits.
    private static final int LAST_YEAR = 9999;

    private final Clock clock;
    private final UserDirectory directory;
    private final TokenStore store;
    private final AuditTrail audit;

    UserTokens(UserDirectory directory, TokenStore store, AuditTrail audit, Clock clock) {
        this.clock = clock;
        this.directory = directory;
        this.store = store;
        this.audit = audit;
    }

    @Transactional
    IssuedToken create(String given, NewToken token) {
        Account account = permitted(given);
        String user = account.name();
        String name = AccountNames.check(token.getName());
        if (user.equals(FirstToken.USER) && name.equals(FirstToken.NAME)) {
            throw ApiException.conflict("name is " + Quoted.of(name)
                    + ", which the service keeps for the token that it starts with. Choose another.");
        }
        OffsetDateTime expiresAt = expiry(token.getExpiresAt());
        String secret = store.issue(account.id(), name, expiresAt)
                .orElseThrow(() -> ApiException.conflict(Quoted.of(user) + " already has a token named "
                        + Quoted.of(name) + ". Choose another name, or revoke that one first."));
        audit.record(null, "token.created", label(user, name) + (expiresAt == null ? "" : ", until " + expiresAt));
        return new IssuedToken().user(user).name(name).token(secret).expiresAt(expiresAt);
    }

    @Transactional
    TokenList list(String user) {
        return new TokenList().tokens(store.list(permitted(user).id()));
    }

    /** Revoking a token again does nothing. */
    @Transactional
    void revoke(String given, String name) {
        Account account = permitted(given);
        long id = account.id();
        String user = account.name();
        if (store.revoke(id, name)) {
            audit.record(null, "token.revoked", label(user, name));
        } else if (store.list(id).stream().noneMatch(token -> token.getName().equals(name))) {
            // The name is not repeated: a secret may have been given by mistake.
            throw ApiException.notFound(
                    Quoted.of(user)
                            + " has no token of that name. Give the token's name, not its secret, as the list of the user's tokens has it.");
        }
    }

    private Account permitted(String user) {
        AccountNames.requireSelfOrAdministrator(user);
        Account account = directory.lock(user);
        // Names that differ only in the case of an accented letter may belong to two users.
        Caller.current().requireSelfOrAdministrator(account.name());
        return account;
    }

    /** Only an administrator makes a token that outlives their own; otherwise anybody could escape an expiry. */
    private @Nullable OffsetDateTime expiry(@Nullable OffsetDateTime requested) {
        OffsetDateTime latest =
                Caller.current().administrator() ? null : SignIn.current().expiresAt();
        if (requested == null) {
            return latest;
        }
        if (!requested.toInstant().isAfter(clock.instant()) || requested.getYear() > LAST_YEAR) {
            throw ApiException.badRequest("expiresAt is " + requested + ". Give a time in the future, before the year "
                    + (LAST_YEAR + 1) + ", or leave it out.");
        }
        if (latest != null && requested.isAfter(latest)) {
            throw ApiException.badRequest("expiresAt is " + requested + ", but your own token expires at " + latest
                    + ". Give that time or an earlier one, or ask an administrator.");
        }
        return requested.withOffsetSameInstant(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
    }

    private static String label(String user, String name) {
        return Quoted.of(name) + " of " + Quoted.of(user);
    }
}
