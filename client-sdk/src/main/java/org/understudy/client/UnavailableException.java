package org.understudy.client;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The service was out of reach, busy or too slow for as long as the client would wait. It may work later. */
public final class UnavailableException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    private final @Nullable Duration retryAfter;

    UnavailableException(int status, String detail, @Nullable Duration retryAfter, @Nullable Throwable cause) {
        super(status, detail, cause);
        this.retryAfter = retryAfter;
    }

    /** How long the service asked to be left alone, if it did. */
    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}
