package org.understudy.service.problem;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import tools.jackson.core.JacksonException;

/** Recognises the failures that are the request's fault or the database's, and words them for the caller. */
final class ExceptionTranslator {
    private static final int MAX_CAUSES = 20; // Causes can form a cycle.
    private static final Duration DATABASE_RETRY = Duration.ofSeconds(5); // About a restart.

    /** SQLSTATE prefixes: lost connection, rolled back by a deadlock, out of resources, server shutting down, session ended as idle. */
    private static final List<String> TRANSIENT_STATES = List.of("08", "40", "53", "57P", "25P03");

    private static final String NUL_IN_TEXT_STATE = "22021";

    private ExceptionTranslator() {}

    /** Null when the failure is a fault of the service. */
    static @Nullable ApiException of(Exception failure) {
        return cause(failure, ApiException.class)
                .or(() -> Optional.ofNullable(ofRequest(failure)))
                .orElseGet(() -> ofDatabase(failure));
    }

    private static @Nullable ApiException ofRequest(Exception failure) {
        if (failure instanceof HttpMessageNotReadableException) {
            return ApiException.badRequest(unreadable(failure));
        }
        if (failure instanceof InvalidParameterException) {
            return ApiException.badRequest("The query string is malformed. Percent-encode its values as UTF-8.");
        }
        if (failure instanceof MethodArgumentNotValidException invalid) {
            return ApiException.badRequest(ValidationErrors.describe(invalid.getBindingResult()));
        }
        if (failure instanceof HandlerMethodValidationException invalid && !invalid.isForReturnValue()) {
            return ApiException.badRequest(ValidationErrors.describe(invalid.getParameterValidationResults()));
        }
        if (failure instanceof MethodArgumentTypeMismatchException wrong) {
            return ApiException.badRequest(
                    JsonErrors.wrongValue(wrong.getName(), wrong.getValue(), wrong.getRequiredType()));
        }
        if (failure instanceof ErrorResponse response
                && response.getStatusCode().is4xxClientError()) {
            return new ApiException(HttpStatus.valueOf(response.getStatusCode().value()), detail(response));
        }
        return null;
    }

    private static String unreadable(Exception failure) {
        if (cause(failure, IOException.class).isPresent()) {
            return "The body could not be read to its end as UTF-8. Send it again.";
        }
        return cause(failure, JacksonException.class)
                .map(JsonErrors::describe)
                .orElse("The request has no body. Send a JSON object.");
    }

    private static String detail(ErrorResponse response) {
        if (response instanceof HttpMediaTypeNotSupportedException type) {
            String given = type.getContentType() == null
                    ? "is missing or malformed"
                    : "cannot be " + Quoted.of(type.getContentType());
            return "The Content-Type header " + given + ". " + oneOf(type.getSupportedMediaTypes());
        }
        if (response instanceof HttpMediaTypeNotAcceptableException type) {
            return "The Accept header allows no type that this route gives. " + oneOf(type.getSupportedMediaTypes());
        }
        if (response instanceof HttpRequestMethodNotSupportedException method) {
            return "This route does not take " + Quoted.of(method.getMethod()) + ". "
                    + oneOf(List.copyOf(method.getHeaders().getAllow()));
        }
        if (response instanceof NoResourceFoundException missing) {
            return "There is no route " + Quoted.of(missing.getResourcePath())
                    + ". The routes are listed at /swagger-ui/index.html.";
        }
        return String.valueOf(response.getBody().getDetail());
    }

    private static String oneOf(List<?> choices) {
        List<String> names = choices.stream().map(String::valueOf).sorted().toList();
        return names.isEmpty() ? "Use application/json." : "Use " + String.join(" or ", names) + ".";
    }

    private static @Nullable ApiException ofDatabase(Exception failure) {
        String state = cause(failure, SQLException.class)
                .map(SQLException::getSQLState)
                .orElse("");
        if (state.equals(NUL_IN_TEXT_STATE)) {
            return ApiException.badRequest("A text in the request holds the character \\u0000. Remove it.");
        }
        if (TRANSIENT_STATES.stream().anyMatch(state::startsWith)
                || isRollbackOfLostConnection(failure)
                || cause(failure, SQLTransientException.class).isPresent()
                || failure instanceof DataAccessResourceFailureException
                || failure instanceof CannotCreateTransactionException) {
            return ApiException.unavailable(
                    "The database is not available. Try again shortly; with the same Idempotency-Key nothing is stored twice.",
                    DATABASE_RETRY);
        }
        return null;
    }

    /** The pool closes a broken connection, so the rollback fails too, with no state, and hides the first failure. */
    private static boolean isRollbackOfLostConnection(Exception failure) {
        return cause(failure, SQLException.class)
                .filter(cause -> "Connection is closed".equals(cause.getMessage()))
                .isPresent();
    }

    private static <T> Optional<T> cause(Throwable failure, Class<T> type) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
