package org.understudy.service.access;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Signs browsers in and out. Credentials come in headers, which a page of another site cannot set. */
@RestController
class SessionController {
    private static final String LINK_HEADER = "X-Sign-In-Link";

    private final Credentials credentials;
    private final Sessions sessions;
    private final SignInLinks links;

    SessionController(Credentials credentials, Sessions sessions, SignInLinks links) {
        this.credentials = credentials;
        this.sessions = sessions;
        this.links = links;
    }

    /** Empty for nobody: a refusal would be an error in the browser's console. */
    @GetMapping("/session")
    Map<String, Object> current(HttpServletRequest request) {
        return SessionCookie.secretOf(request)
                .flatMap(secret -> sessions.find(secret).map(signIn -> describe(signIn.caller(), secret)))
                .orElseGet(Map::of);
    }

    @PostMapping("/session")
    ResponseEntity<Map<String, Object>> signIn(HttpServletRequest request) {
        String link = request.getHeader(LINK_HEADER);
        SignIn signIn = link == null ? credentials.bearer(request) : links.redeem(link);
        Caller caller = signIn.caller();
        SessionCookie.secretOf(request).ifPresent(sessions::close);
        String secret = sessions.open(signIn);
        return ResponseEntity.ok()
                .header(HttpHeaders.SET_COOKIE, SessionCookie.header(request, secret, Sessions.LIFETIME))
                .body(describe(caller, secret));
    }

    @DeleteMapping("/session")
    ResponseEntity<Map<String, Object>> signOut(HttpServletRequest request) {
        SessionCookie.secretOf(request).ifPresent(secret -> {
            SessionCookie.requireCsrfToken(request, secret);
            sessions.close(secret);
        });
        return ResponseEntity.ok()
                .header(HttpHeaders.SET_COOKIE, SessionCookie.header(request, "", Duration.ZERO))
                .body(Map.of());
    }

    /** The secret stands in the fragment, which browsers send to no server, proxy or log. */
    @PostMapping("/session/links")
    Map<String, String> createLink(HttpServletRequest request) {
        return Map.of("path", "/#sign-in=" + links.issue(credentials.bearer(request)));
    }

    private static Map<String, Object> describe(Caller caller, String secret) {
        return Map.of(
                "user", Map.of("name", caller.name(), "administrator", caller.administrator()),
                "csrfToken", SessionCookie.csrfToken(secret));
    }
}
