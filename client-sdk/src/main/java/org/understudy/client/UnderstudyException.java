package org.understudy.client;

import org.jspecify.annotations.Nullable;

/** A call failed. The message is the service's own account: the place, the value and the remedy. */
public class UnderstudyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    UnderstudyException(int status, String detail, @Nullable Throwable cause) {
        super(detail, cause);
        this.status = status;
    }

    /** The HTTP status, or 0 where the service gave none. */
    public int status() {
        return status;
    }
}
