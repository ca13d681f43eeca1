package org.understudy.engine.data;

/** The data allows no model. The message says why and what to do. */
public final class UntrainableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UntrainableException(String message) {
        super(message);
    }
}
