package org.understudy.client;

import org.jspecify.annotations.Nullable;

/** A value was wrong or a limit was passed. Sending the same again cannot help. */
public final class InvalidRequestException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    InvalidRequestException(int status, String detail, @Nullable Throwable cause) {
        super(status, detail, cause);
    }
}
