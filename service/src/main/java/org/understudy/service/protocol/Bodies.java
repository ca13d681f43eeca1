package org.understudy.service.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.JsonErrors;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes bodies whatever Content-Type and Accept say, because the standards' own clients leave them out. */
@Component
class Bodies {
    private final JsonMapper json;

    Bodies(JsonMapper json) {
        this.json = json;
    }

    /** A filter bounds its length. */
    byte[] bytes(HttpServletRequest request) {
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw ApiException.unsupportedMediaType(
                    "Content-Encoding is " + Quoted.of(encoding) + ". Send the body without compression.");
        }
        try {
            return request.getInputStream().readAllBytes();
        } catch (IOException e) {
            throw ApiException.badRequest("The body could not be read to its end. Send it again.");
        }
    }

    Field parse(HttpServletRequest request) {
        byte[] body = bytes(request);
        return parse(body, body.length);
    }

    /** The JSON object that the first bytes of a body hold. */
    Field parse(byte[] body, int length) {
        if (length == 0) {
            throw ApiException.badRequest("The request has no body. Send a JSON object.");
        }
        try {
            return new Field("", json.readValue(body, 0, length, Object.class));
        } catch (JacksonException e) {
            throw ApiException.badRequest(JsonErrors.describe(e));
        }
    }

    byte[] write(Object reply) {
        return json.writeValueAsBytes(reply);
    }

    ResponseEntity<byte[]> reply(Object reply) {
        return reply(ResponseEntity.ok(), reply);
    }

    ResponseEntity<byte[]> reply(ResponseEntity.BodyBuilder response, Object reply) {
        return response.contentType(MediaType.APPLICATION_JSON).body(write(reply));
    }
}
