package org.understudy.service.access;

import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.database.Secrets;
import org.understudy.service.problem.ApiException;

/** Secrets that sign a browser in once, so that a token never stands in an address or on a screen. */
@Component
class SignInLinks {
    // Time to open a link, but short, since it may linger in a terminal.
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    private final JdbcClient jdbc;
    private final Tokens tokens;

    SignInLinks(JdbcClient jdbc, Tokens tokens) {
        this.jdbc = jdbc;
        this.tokens = tokens;
    }

    String issue(SignIn signIn) {
        String secret = Secrets.generate();
        jdbc.sql("DELETE FROM sign_in_link WHERE expires_at < now()").update();
        jdbc.sql("INSERT INTO sign_in_link VALUES (?, ?, now() + ? * interval '1 second')")
                .params(Tokens.hash(secret), signIn.tokenHash(), LIFETIME.toSeconds())
                .update();
        return secret;
    }

    SignIn redeem(String secret) {
        return jdbc.sql("DELETE FROM sign_in_link WHERE hash = ? AND expires_at > now() RETURNING token_hash")
                .param(Tokens.hash(secret))
                .query((row, number) -> row.getString("token_hash"))
                .optional()
                .filter(hash -> tokens.grantOf(hash).isPresent())
                .map(hash -> new SignIn(tokens, hash))
                .orElseThrow(() -> ApiException.unauthorized("This link no longer works: a link signs in once, within "
                        + LIFETIME.toMinutes() + " minutes. Sign in with a token."));
    }
}
