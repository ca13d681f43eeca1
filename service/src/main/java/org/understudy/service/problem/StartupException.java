package org.understudy.service.problem;

/** A reason not to start that the operator can put right. It is printed with its remedy and no stack trace. */
public final class StartupException extends RuntimeException {
    private final String remedy;

    public StartupException(String description, String remedy) {
        super(description);
        this.remedy = remedy;
    }

    public String remedy() {
        return remedy;
    }
}
