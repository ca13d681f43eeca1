package org.understudy.service.sharing;

import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.UsersApi;
import org.understudy.service.api.model.IssuedToken;
import org.understudy.service.api.model.NewToken;
import org.understudy.service.api.model.NewUser;
import org.understudy.service.api.model.TokenList;
import org.understudy.service.api.model.User;
import org.understudy.service.api.model.UserPage;

@RestController
class UsersController implements UsersApi {
    private final Users users;
    private final UserTokens tokens;

    UsersController(Users users, UserTokens tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    @Override
    public ResponseEntity<User> getMe() {
        return ResponseEntity.ok(users.me());
    }

    @Override
    public ResponseEntity<IssuedToken> createUser(NewUser user) {
        return shownOnce(users.create(user));
    }

    @Override
    public ResponseEntity<UserPage> listUsers(@Nullable String after, Integer limit) {
        return ResponseEntity.ok(users.list(after, limit));
    }

    @Override
    public ResponseEntity<Void> deleteUser(String user) {
        users.delete(user);
        return ResponseEntity.noContent().build();
    }

    @Override
    public ResponseEntity<IssuedToken> createToken(String user, NewToken token) {
        return shownOnce(tokens.create(user, token));
    }

    @Override
    public ResponseEntity<TokenList> listTokens(String user) {
        return ResponseEntity.ok(tokens.list(user));
    }

    @Override
    public ResponseEntity<Void> revokeToken(String user, String token) {
        tokens.revoke(user, token);
        return ResponseEntity.noContent().build();
    }

    private static ResponseEntity<IssuedToken> shownOnce(IssuedToken token) {
        return ResponseEntity.status(HttpStatus.CREATED)
                .cacheControl(CacheControl.noStore())
                .body(token);
    }
}
