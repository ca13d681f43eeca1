package org.understudy.engine.search;

/** The runs so far cannot answer the question. The message says what to simulate first. */
public final class NoEvidenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoEvidenceException(String message) {
        super(message);
    }
}
