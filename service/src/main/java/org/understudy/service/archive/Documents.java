package org.understudy.service.archive;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.JsonErrors;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads an archive's JSON as strictly as a request's, and names the entry and line of whatever is refused. */
@Component
class Documents {
    private static final int LAST_YEAR = 9999;

    private final JsonMapper json;
    private final Validator validator;

    Documents(JsonMapper json, Validator validator) {
        this.json = json;
        this.validator = validator;
    }

    /** The format's version is read first, because a newer manifest may have any other fields. */
    Format.Manifest manifest(Unpacked archive) {
        JsonNode manifest = parse(archive.document(Format.MANIFEST), Format.MANIFEST, JsonNode.class);
        JsonNode version = manifest.path("formatVersion");
        if (!Format.NAME.equals(manifest.path("format").stringValue(null))
                || !version.isInt()
                || version.intValue() < 1) {
            throw Unpacked.damaged(Format.MANIFEST + " does not name the format " + Format.NAME + " and its version");
        }
        if (version.intValue() > Format.VERSION) {
            throw ApiException.unprocessable("The archive has format version " + version.intValue()
                    + ", and this service reads up to " + Format.VERSION + ". Import it into a newer Understudy.");
        }
        return one(archive, Format.MANIFEST, Format.Manifest.class);
    }

    <T> T one(Unpacked archive, String entry, Class<T> type) {
        return valid(parse(archive.document(entry), entry, type), entry);
    }

    /** The action refuses a line by throwing a bad request, whose detail need not say where. */
    <T> void forEach(Unpacked archive, String entry, Class<T> type, Consumer<T> action) {
        boolean constrained = validator.getConstraintsForClass(type).isBeanConstrained();
        archive.forEachLine(entry, (line, place) -> {
            T parsed = parse(line, place, type);
            T value = constrained ? valid(parsed, place) : parsed;
            try {
                action.accept(value);
            } catch (ApiException e) {
                throw e.status() == HttpStatus.BAD_REQUEST ? Unpacked.damaged(place + ": " + e.detail()) : e;
            }
        });
    }

    /** A time that the database and every client can hold. */
    static OffsetDateTime time(@Nullable OffsetDateTime time) {
        if (time == null || time.getYear() < 1 || time.getYear() > LAST_YEAR) {
            throw ApiException.badRequest("a time is " + time + ", and not within the years 1 to " + LAST_YEAR);
        }
        return time;
    }

    /** Refuses ranges that are out of order or name an observation that does not exist. */
    static List<NumberRange> ranges(@Nullable List<NumberRange> given, long last) {
        List<NumberRange> ranges = Objects.requireNonNullElse(given, List.of());
        long reached = 0;
        for (NumberRange range : ranges) {
            if (range.getFirst() <= reached || range.getLast() < range.getFirst() || range.getLast() > last) {
                throw ApiException.badRequest("the range " + range.getFirst() + " to " + range.getLast()
                        + " is out of order, or not within the observations 1 to " + last);
            }
            reached = range.getLast();
        }
        return ranges;
    }

    private <T> T parse(byte[] bytes, String place, Class<T> type) {
        T value;
        try {
            value = json.readValue(bytes, type);
        } catch (JacksonException e) {
            throw Unpacked.damaged(place + ": " + JsonErrors.describe(e));
        }
        if (value == null) {
            throw Unpacked.damaged(place + " is null");
        }
        return value;
    }

    private <T> T valid(T value, String place) {
        Optional<ConstraintViolation<T>> violation =
                validator.validate(value).stream().findFirst();
        if (violation.isPresent()) {
            throw Unpacked.damaged(place + ": " + Quoted.of(violation.get().getPropertyPath()) + " is "
                    + Quoted.of(violation.get().getInvalidValue()) + ", but "
                    + violation.get().getMessage());
        }
        return value;
    }
}
