package org.understudy.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import org.understudy.client.http.ApiException;

/** Turns the generated client's one exception into typed ones. */
final class Failures {
    private static final int EXCERPT_LENGTH = 200;

    private Failures() {}

    static UnderstudyException of(ApiException failure, String url) {
        Throwable cause = failure.getCause();
        if (cause instanceof InterruptedException) {
            return interrupted((InterruptedException) cause);
        }
        if (cause instanceof JsonProcessingException) {
            return notUnderstudy(url, cause);
        }
        if (cause instanceof IOException) {
            String detail = cause instanceof HttpTimeoutException
                    ? "Understudy at " + url + " did not answer in time. Check the service, or raise the time-out."
                    : "Cannot reach Understudy at " + url + " (" + cause + "). Check the URL and that it is running.";
            return new UnavailableException(0, detail, null, cause);
        }
        return typed(failure.getCode(), detail(failure, url), retryAfter(failure), failure);
    }

    /** A new exception of the same type, for a failure that happened on another thread. */
    static UnderstudyException restate(UnderstudyException failure, String detail) {
        if (failure instanceof UnavailableException) {
            Duration retryAfter = ((UnavailableException) failure).retryAfter().orElse(null);
            return new UnavailableException(failure.status(), detail, retryAfter, failure);
        }
        return typed(failure.status(), detail, null, failure);
    }

    static UnderstudyException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new UnderstudyException(0, "Interrupted while waiting for Understudy.", cause);
    }

    static UnderstudyException notUnderstudy(String url, @Nullable Throwable cause) {
        return new UnderstudyException(0, "The reply from " + url + " is not Understudy's. Check the URL.", cause);
    }

    private static UnderstudyException typed(
            int status, String detail, @Nullable Duration retryAfter, Throwable cause) {
        switch (status) {
            case 400:
            case 413:
            case 415:
            case 422:
                return new InvalidRequestException(status, detail, cause);
            case 401:
            case 403:
                return new NotAllowedException(status, detail, cause);
            case 404:
                return new NotFoundException(status, detail, cause);
            case 409:
                return new ConflictException(status, detail, cause);
            case 408:
            case 429:
            case 502:
            case 503:
            case 504:
                return new UnavailableException(status, detail, retryAfter, cause);
            default:
                return new UnderstudyException(status, detail, cause);
        }
    }

    private static String detail(ApiException failure, String url) {
        String body = failure.getResponseBody() == null
                ? ""
                : failure.getResponseBody().strip();
        String fallback = url + " answered with status " + failure.getCode()
                + (body.isEmpty() ? "." : ": " + body.substring(0, Math.min(body.length(), EXCERPT_LENGTH)));
        try {
            return Json.MAPPER.readTree(body).path("detail").asText(fallback);
        } catch (JsonProcessingException notAProblemDocument) {
            return fallback;
        }
    }

    private static @Nullable Duration retryAfter(ApiException failure) {
        if (failure.getResponseHeaders() == null) {
            return null;
        }
        String value = failure.getResponseHeaders().firstValue("Retry-After").orElse("");
        if (value.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        try {
            ZonedDateTime then = ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME);
            return Duration.ofMillis(Math.max(0, then.toInstant().toEpochMilli() - System.currentTimeMillis()));
        } catch (DateTimeParseException absentOrMalformed) {
            return null;
        }
    }
}
