package org.understudy.engine.search;

/** The request for a search makes no sense. The message is for the user, and says what to change. */
public final class InvalidSearchException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidSearchException(String message) {
        super(message);
    }
}
