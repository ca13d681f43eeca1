package org.understudy.service.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;
import tools.jackson.databind.json.JsonMapper;

/** Words a 401 as a standard protocol does, because its clients cannot read a problem document. */
record ProtocolRefuser(JsonMapper json, ProblemWriter problems, Function<String, Object> errorOf)
        implements TokenFilter.Refuser {
    @Override
    public void refuse(HttpServletRequest request, HttpServletResponse response, RuntimeException reason)
            throws IOException {
        if (reason instanceof ApiException refusal) {
            response.setStatus(refusal.status().value());
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Understudy\", Bearer");
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getOutputStream().write(json.writeValueAsBytes(Map.of("error", errorOf.apply(refusal.detail()))));
        } else {
            problems.write(request, response, reason);
        }
    }
}
