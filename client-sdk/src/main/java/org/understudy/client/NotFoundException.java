package org.understudy.client;

import org.jspecify.annotations.Nullable;

/** There is no such study or model version. */
public final class NotFoundException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    NotFoundException(int status, String detail, @Nullable Throwable cause) {
        super(status, detail, cause);
    }
}
