package org.understudy.service.training;

/** Why a training failed: a kind for the {@link RetryBackoff}, and a message for the user. */
record Failure(Kind kind, String message) {
    /** Stored by name. */
    enum Kind {
        DATA,
        OUT_OF_MEMORY,
        INTERRUPTED,
        UNEXPECTED
    }

    static final Failure OUT_OF_MEMORY = new Failure(
            Kind.OUT_OF_MEMORY,
            "The training ran out of memory. Give the service more (java -Xmx), or lower understudy.models.cache-size.");

    static Failure interrupted(int times) {
        return new Failure(
                Kind.INTERRUPTED,
                "The training was interrupted " + times + " times, by a crash or a lost database."
                        + " See the service's log, then start it again.");
    }

    static Failure unexpected(Throwable cause) {
        return new Failure(
                Kind.UNEXPECTED, "The training failed unexpectedly: " + cause + ". The service's log has the details.");
    }
}
