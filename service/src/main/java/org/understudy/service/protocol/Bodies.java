package org.understudy.service.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.JsonErrors;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes bodies whatever Content-Type and Accept say, because the standards' own clients leave them out. */
@Component
class Bodies {
    private final JsonMapper json;
    private final int maxBytes;

    Bodies(JsonMapper json, @Value("${understudy.requests.max-json-size:16MB}") DataSize maxSize) {
        this.json = json;
        this.maxBytes = (int) Math.min(maxSize.toBytes(), Integer.MAX_VALUE - 16);
    }

    byte[] bytes(HttpServletRequest request) {
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw ApiException.unsupportedMediaType(
                    "Content-Encoding is " + Quoted.of(encoding) + ". Send the body without compression.");
        }
        if (request.getContentLengthLong() <= maxBytes) {
            try {
                byte[] body = request.getInputStream().readNBytes(maxBytes + 1);
                if (body.length <= maxBytes) {
                    return body;
                }
            } catch (IOException e) {
                throw ApiException.badRequest("The body could not be read to its end. Send it again.");
            }
        }
        throw ApiException.tooLarge(
                "The body is larger than the limit of " + maxBytes + " bytes. Split it into several requests.");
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
