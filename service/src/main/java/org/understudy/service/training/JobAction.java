package org.understudy.service.training;

import java.time.Instant;

/** What a worker that has picked up a training is to do with it. */
sealed interface JobAction {
    record Now(Attempt attempt) implements JobAction {}

    record Later(Instant at) implements JobAction {}

    /** Ready, but the threads are taken or it is another user's turn. */
    record Unseated(Instant at) implements JobAction {}

    record Over() implements JobAction {}
}
