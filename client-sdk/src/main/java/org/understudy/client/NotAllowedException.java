package org.understudy.client;

import org.jspecify.annotations.Nullable;

/** The token is unknown, or its user may not do this. */
public final class NotAllowedException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    NotAllowedException(int status, String detail, @Nullable Throwable cause) {
        super(status, detail, cause);
    }
}
