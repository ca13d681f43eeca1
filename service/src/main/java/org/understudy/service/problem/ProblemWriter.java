package org.understudy.service.problem;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Answers any failure with a problem document, or its protocol's own error, whatever the Accept header says. */
@Component
public class ProblemWriter {
    private static final Logger log = LoggerFactory.getLogger(ProblemWriter.class);

    private final JsonMapper json;

    ProblemWriter(JsonMapper json) {
        this.json = json;
    }

    public void write(HttpServletRequest request, HttpServletResponse response, Exception failure) throws IOException {
        if (response.isCommitted()) {
            return; // The body broke off, and the server has begun its own refusal.
        }
        ApiException problem = ExceptionTranslator.of(failure);
        if (problem == null) {
            problem = fault(request, failure);
        } else if (problem.status().is5xxServerError()) {
            log.warn(
                    "A request was put off: {}",
                    Quoted.of(NestedExceptionUtils.getMostSpecificCause(failure).getMessage()));
        }
        Map<String, Object> foreign = ProtocolErrors.of(request, problem);
        byte[] body = json.writeValueAsBytes(foreign == null ? document(problem) : foreign);

        response.resetBuffer();
        response.setStatus(problem.status().value());
        Duration retryAfter = problem.retryAfter();
        if (retryAfter != null) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(Math.max(1, retryAfter.toSeconds())));
        }
        if (problem.status() == HttpStatus.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        response.setContentType(
                foreign == null ? MediaType.APPLICATION_PROBLEM_JSON_VALUE : MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    private static Map<String, Object> document(ApiException problem) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("type", "about:blank");
        document.put("title", problem.status().getReasonPhrase());
        document.put("status", problem.status().value());
        document.put("detail", problem.detail());
        document.putAll(problem.properties());
        return document;
    }

    private static ApiException fault(HttpServletRequest request, Exception failure) {
        UUID reference = UUID.randomUUID();
        log.error("Fault {} in {} {}", reference, request.getMethod(), Quoted.of(request.getRequestURI()), failure);
        return new ApiException(
                HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause under " + reference + ".");
    }
}
