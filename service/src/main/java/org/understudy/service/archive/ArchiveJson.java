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
class ArchiveJson {
    private static final int LAST_YEAR = 9999; // RFC 3339 years have four digits.

    private final JsonMapper json;
    private final Validator validator;

    ArchiveJson(JsonMapper json, Validator validator) {
        this.json = json;
        this.validator = validator;
    }

    /** The format's version is read first, because a newer manifest may have any other fields. */
    ArchiveFormat.Manifest manifest(UnpackedArchive archive) {
        JsonNode manifest = parse(archive.document(ArchiveFormat.MANIFEST), ArchiveFormat.MANIFEST, JsonNode.class);
        JsonNode version = manifest.path("formatVersion");
        if (!ArchiveFormat.NAME.equals(manifest.path("format").stringValue(null))
                || !version.isInt()
                || version.intValue() < 1) {
            throw UnpackedArchive.damaged(
                    ArchiveFormat.MANIFEST + " does not name the format " + ArchiveFormat.NAME + " and its version");
        }
        if (version.intValue() > ArchiveFormat.VERSION) {
            throw ApiException.unprocessable(
                    "The archive has format version " + version.intValue() + ", and this service reads up to "
                            + ArchiveFormat.VERSION + ". Import it into a newer Understudy.");
        }
        return one(archive, ArchiveFormat.MANIFEST, ArchiveFormat.Manifest.class);
    }

    <T> T one(UnpackedArchive archive, String entry, Class<T> type) {
        return valid(parse(archive.document(entry), entry, type), entry);
    }

    /** The action refuses a line by throwing a bad request, whose detail need not say where. */
    <T> void forEach(UnpackedArchive archive, String entry, Class<T> type, Consumer<T> action) {
        boolean constrained = validator.getConstraintsForClass(type).isBeanConstrained();
        archive.forEachLine(entry, (line, place) -> {
            T parsed = parse(line, place, type);
            T value = constrained ? valid(parsed, place) : parsed;
            try {
                action.accept(value);
            } catch (ApiException e) {
                throw e.status() == HttpStatus.BAD_REQUEST ? UnpackedArchive.damaged(place + ": " + e.detail()) : e;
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
            throw UnpackedArchive.damaged(place + ": " + JsonErrors.describe(e));
        }
        if (value == null) {
            throw UnpackedArchive.damaged(place + " is null");
        }
        return value;
    }

    private <T> T valid(T value, String place) {
        Optional<ConstraintViolation<T>> violation =
                validator.validate(value).stream().findFirst();
        if (violation.isPresent()) {
            throw UnpackedArchive.damaged(
                    place + ": " + Quoted.of(violation.get().getPropertyPath()) + " is "
                            + Quoted.of(violation.get().getInvalidValue()) + ", but "
                            + violation.get().getMessage());
        }
        return value;
    }
}
