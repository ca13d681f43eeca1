package org.understudy.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.json.JsonMapper;

class SessionTest extends ServiceTest {
    private static final String ME = "/api/v1/me";
    private static final String CSRF = "X-CSRF-Token";

    private record Session(String cookie, String csrfToken) {}

    @Autowired
    JdbcClient jdbc;

    private TestUser user;

    @BeforeEach
    void createUser() {
        user = newUser();
    }

    @Test
    void servesThePagesToAnyoneUnderAStrictPolicy() {
        HttpResponse<String> page = call("GET", "/");

        assertThat(page.body()).contains("/app/main.js");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(call("GET", "/session").body()).isEqualTo("{}");
    }

    @Test
    void keepsTheCookieFromScriptsOtherSitesAndPlainHttp() {
        assertThat(cookie(call("POST", "/session", "Authorization", bearer())))
                .contains("HttpOnly", "SameSite=Strict")
                .doesNotContain("Secure");
        assertThat(cookie(call("POST", "/session", "Authorization", bearer(), "Origin", "https://localhost")))
                .contains("Secure");
    }

    @Test
    void signsInOnlyWithAValidTokenInAHeader() {
        assertThat(status("POST", "/session?token=" + user.token())).isEqualTo(401);
        assertThat(status("POST", "/session", "Authorization", "Bearer wrong")).isEqualTo(401);
        assertThat(status("POST", "/session/links", "Authorization", "Bearer wrong"))
                .isEqualTo(401);
        assertThat(status("POST", "/session/links", "Cookie", signIn().cookie()))
                .isEqualTo(401);
    }

    @Test
    void hasTheRightsOfItsToken() {
        String cookie = signIn().cookie();

        assertThat(call("GET", ME, "Cookie", cookie).body()).contains(user.name());
        assertThat(status("GET", "/api/v1/users", "Cookie", cookie)).isEqualTo(403);
    }

    @Test
    void changesOnlyWithItsOwnCsrfTokenAndEndsWithItsToken() {
        Session session = signIn();
        String token = "/api/v1/users/" + user.name() + "/tokens/first";

        assertThat(status("DELETE", token, "Cookie", session.cookie())).isEqualTo(403);
        assertThat(status("DELETE", token, "Cookie", session.cookie(), CSRF, signIn().csrfToken()))
                .isEqualTo(403);
        assertThat(status("DELETE", token, "Cookie", session.cookie(), CSRF, session.csrfToken()))
                .isEqualTo(204);

        assertEnded(session);
    }

    @Test
    void endsAtSignOutAndLeavesOtherSessions() {
        Session session = signIn();
        Session other = signIn();

        assertThat(status("DELETE", "/session", "Cookie", session.cookie())).isEqualTo(403);
        assertThat(status("GET", ME, "Cookie", session.cookie())).isEqualTo(200);
        assertThat(status("DELETE", "/session", "Cookie", session.cookie(), CSRF, session.csrfToken()))
                .isEqualTo(200);

        assertEnded(session);
        assertThat(status("GET", ME, "Cookie", other.cookie())).isEqualTo(200);
    }

    @Test
    void endsWhenItsTimeIsUp() {
        Session session = signIn();
        expire("browser_session");

        assertEnded(session);
    }

    @Test
    void takesALinkOnceAndOnlyInTime() {
        String link = newLink();
        String late = newLink();

        assertThat(call("POST", "/session", "X-Sign-In-Link", link).body()).contains(user.name());
        assertThat(status("POST", "/session", "X-Sign-In-Link", link)).isEqualTo(401);
        expire("sign_in_link");
        assertThat(status("POST", "/session", "X-Sign-In-Link", late)).isEqualTo(401);
    }

    private void assertEnded(Session session) {
        assertThat(status("GET", ME, "Cookie", session.cookie())).isEqualTo(401);
        assertThat(call("GET", "/session", "Cookie", session.cookie()).body()).isEqualTo("{}");
    }

    private void expire(String table) {
        jdbc.sql("UPDATE " + table + " SET expires_at = now() - interval '1 minute' WHERE token_hash = ?")
                .param(Tokens.hash(user.token()))
                .update();
    }

    private String newLink() {
        return field(call("POST", "/session/links", "Authorization", bearer()), "path")
                .replace("/#sign-in=", "");
    }

    private Session signIn() {
        HttpResponse<String> reply = call("POST", "/session", "Authorization", bearer());
        return new Session(cookie(reply).replaceFirst(";.*", ""), field(reply, "csrfToken"));
    }

    private String bearer() {
        return "Bearer " + user.token();
    }

    private static String cookie(HttpResponse<String> reply) {
        return reply.headers().firstValue("Set-Cookie").orElseThrow();
    }

    private static String field(HttpResponse<String> reply, String name) {
        return JsonMapper.shared().readTree(reply.body()).get(name).asString();
    }

    private int status(String method, String path, String... headers) {
        return call(method, path, headers).statusCode();
    }

    private HttpResponse<String> call(String method, String path, String... headers) {
        HttpRequest.Builder request = request(path).method(method, BodyPublishers.noBody());
        return exchange(headers.length == 0 ? request : request.headers(headers));
    }
}
