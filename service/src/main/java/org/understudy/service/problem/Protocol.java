package org.understudy.service.problem;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The standard protocols, by the paths under which their own rules for sign-in, bodies and errors hold. */
public enum Protocol {
    /** Its C++ client drops the path of the address that it is given, so each call is at the root too. */
    UM_BRIDGE(
            "/umbridge",
            "/Info",
            "/ModelInfo",
            "/InputSizes",
            "/OutputSizes",
            "/Evaluate",
            "/Gradient",
            "/ApplyJacobian",
            "/ApplyHessian"),
    OPEN_INFERENCE("/v2");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> roots;

    Protocol(String... roots) {
        this.roots = List.of(roots);
    }

    /** Null for a request of neither. */
    public static @Nullable Protocol of(HttpServletRequest request) {
        // A request whose address the server could not decode has none.
        String path = Objects.requireNonNullElse(request.getServletPath(), "");
        int end = path.indexOf('/', 1);
        String root = end < 0 ? path : path.substring(0, end);
        for (Protocol protocol : values()) {
            if (protocol.roots.contains(root)) {
                return protocol;
            }
        }
        return null;
    }

    /** The path patterns of both. */
    public static String[] patterns() {
        return Stream.of(values())
                .flatMap(protocol -> protocol.roots.stream())
                .map(root -> root + "/**")
                .toArray(String[]::new);
    }
}
