package org.understudy.service.problem;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** The clients of UM-Bridge and the Open Inference Protocol understand only their own standard's errors. */
final class ProtocolErrors {
    private ProtocolErrors() {}

    /** Null for a request of neither protocol. */
    static @Nullable Map<String, Object> of(HttpServletRequest request, ApiException problem) {
        Protocol protocol = Protocol.of(request);
        if (protocol == Protocol.OPEN_INFERENCE) {
            return Map.of("error", problem.detail());
        }
        if (protocol == Protocol.UM_BRIDGE) {
            Object type = problem.properties().getOrDefault("type", umBridgeType(problem.status()));
            return Map.of("error", Map.of("type", type, "message", problem.detail()));
        }
        return null;
    }

    private static String umBridgeType(HttpStatus status) {
        if (status == HttpStatus.UNAUTHORIZED) {
            return "Unauthorized";
        }
        return status.is5xxServerError() ? "InvalidOutput" : "InvalidInput";
    }
}
