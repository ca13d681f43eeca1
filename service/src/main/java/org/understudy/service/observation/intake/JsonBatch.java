package org.understudy.service.observation.intake;

import static org.understudy.service.problem.ApiException.badRequest;

import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Run;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** Reads {@code {"observations": [...]}} without holding the list. */
final class JsonBatch implements RunSource {
    private static final String FIELD = "observations";
    private static final String SHAPE = "Send {\"observations\": [{\"inputs\": {...}, \"outputs\": {...}}]}.";

    private final JsonParser json;
    private final JsonRunParser parser;
    private final Space space;
    private final SuspectedCodes codes;
    private long index = -1;

    JsonBatch(Space space, InputStream body) {
        this.space = space;
        codes = new SuspectedCodes(space, JsonBatch::place);
        parser = new JsonRunParser(space, path -> path.isEmpty() ? place() : place() + "." + path);
        try {
            json = JsonRunParser.JSON.createParser(ObjectReadContext.empty(), body);
            readOpening();
        } catch (JacksonException e) {
            throw JsonRunParser.malformed(FIELD, e);
        }
    }

    @Override
    public @Nullable Run next() {
        index++;
        try {
            if (json.nextToken() != JsonToken.END_ARRAY) {
                Run run = parser.read(json);
                codes.add(run.judged(space), index);
                return run;
            }
        } catch (JacksonException e) {
            throw JsonRunParser.malformed(place(), e);
        }
        try {
            readClosing();
            return null;
        } catch (JacksonException e) {
            throw JsonRunParser.malformed(FIELD, e);
        }
    }

    @Override
    public String place() {
        return place(index);
    }

    @Override
    public List<String> notes() {
        return List.copyOf(codes.warnings(false).values());
    }

    private static String place(long position) {
        return FIELD + "[" + position + "]";
    }

    private void readOpening() {
        String field = json.nextToken() == JsonToken.START_OBJECT ? json.nextName() : null;
        if (field == null) {
            throw badRequest("The body has no field \"observations\". " + SHAPE);
        }
        if (!field.equals(FIELD)) {
            throw unknown(field);
        }
        if (json.nextToken() != JsonToken.START_ARRAY) {
            throw badRequest("observations is not a list. " + SHAPE);
        }
    }

    private void readClosing() {
        String field = json.nextName();
        if (field != null) {
            throw field.equals(FIELD)
                    ? badRequest("The body has \"observations\" twice. Give it once.")
                    : unknown(field);
        }
        if (json.nextToken() != null) {
            throw badRequest("The body goes on after its closing brace. Send one JSON object.");
        }
    }

    private static ApiException unknown(String field) {
        return badRequest("The body has the unknown field " + Quoted.of(field) + ". "
                + Names.closest(field, List.of(FIELD)) + " " + SHAPE);
    }
}
