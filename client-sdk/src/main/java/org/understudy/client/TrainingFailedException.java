package org.understudy.client;

/** A training failed or was cancelled. The version before it still answers queries. */
public final class TrainingFailedException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    TrainingFailedException(String detail) {
        super(0, detail, null);
    }
}
