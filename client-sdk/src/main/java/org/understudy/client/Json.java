package org.understudy.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.understudy.client.http.ApiClient;
import org.understudy.client.model.Observation;

/** The generated client's JSON settings, for the calls that are written by hand. */
final class Json {
    static final ObjectMapper MAPPER = ApiClient.createDefaultObjectMapper();

    private Json() {}

    static <T> T copy(T request, Class<T> type) {
        return MAPPER.convertValue(MAPPER.valueToTree(request), type);
    }

    static byte[] write(Observation observation) {
        try {
            return MAPPER.writeValueAsBytes(observation);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Observation read(byte[] observation) {
        try {
            return MAPPER.readValue(observation, Observation.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
