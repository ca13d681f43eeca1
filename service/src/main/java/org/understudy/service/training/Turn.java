package org.understudy.service.training;

import java.time.Instant;

/** What a worker that has picked up a training is to do with it. */
sealed interface Turn {
    record Now(Attempt attempt) implements Turn {}

    record Later(Instant at) implements Turn {}

    /** Ready, but the threads are taken or it is another user's turn. */
    record Unseated(Instant at) implements Turn {}

    record Over() implements Turn {}
}
