package org.understudy.service.sharing;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.access.FirstToken;
import org.understudy.service.access.TokenStore;
import org.understudy.service.api.model.IssuedToken;
import org.understudy.service.api.model.NewToken;
import org.understudy.service.api.model.NewUser;
import org.understudy.service.api.model.User;
import org.understudy.service.api.model.UserPage;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.sharing.UserDirectory.Account;

/** Creates, lists and deletes users, for administrators. */
@Service
class Users {
    private final UserDirectory directory;
    private final UserTokens tokens;
    private final TokenStore store;
    private final Members members;
    private final AuditTrail audit;

    Users(UserDirectory directory, UserTokens tokens, TokenStore store, Members members, AuditTrail audit) {
        this.directory = directory;
        this.tokens = tokens;
        this.store = store;
        this.members = members;
        this.audit = audit;
    }

    User me() {
        return directory.describe(Caller.current());
    }

    @Transactional
    IssuedToken create(NewUser user) {
        Caller.current().requireAdministrator();
        String name = AccountNames.check(user.getName());
        boolean administrator = Boolean.TRUE.equals(user.getAdministrator());
        if (!directory.add(name, administrator)) {
            throw ApiException.conflict(
                    "A user named " + Quoted.of(name)
                            + " already exists, in this or another case. Choose another name, or create a token for that user.");
        }
        audit.record(null, "user.created", Quoted.of(name) + (administrator ? ", an administrator" : ""));
        return tokens.create(name, new NewToken().name(FirstToken.NAME).expiresAt(user.getExpiresAt()));
    }

    UserPage list(@Nullable String after, int limit) {
        Caller.current().requireAdministrator();
        List<User> found = directory.after(Objects.requireNonNullElse(after, ""), limit + 1);
        return new UserPage()
                .users(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getName() : null);
    }

    @Transactional
    void delete(String given) {
        Caller.current().requireAdministrator();
        Account account = directory.lock(given);
        String name = account.name();
        if (name.equals(FirstToken.USER)) {
            throw ApiException.conflict("The user " + Quoted.of(name)
                    + " cannot be deleted, so that there is always an administrator. Revoke its tokens instead.");
        }
        long id = account.id();
        members.recordDeparture(id, name);
        directory.remove(id);
        store.announce(id);
        audit.record(null, "user.deleted", Quoted.of(name));
    }
}
