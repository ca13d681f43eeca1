package org.understudy.client;

import org.jspecify.annotations.Nullable;

/** The study's state forbids the call: it has no model yet, or another definition. */
public final class ConflictException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    ConflictException(int status, String detail, @Nullable Throwable cause) {
        super(status, detail, cause);
    }
}
