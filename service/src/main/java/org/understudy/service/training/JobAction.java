package org.understudy.service.training;

import java.time.Instant;

/** What a worker that has picked up a training is to do with it. */
sealed interface JobAction {
    record Run(Attempt attempt) implements JobAction {}

    record Later(Instant at) implements JobAction {}

    /** Ready, but every thread is taken or another user goes first. */
    record NoThread(Instant at) implements JobAction {}

    record Done() implements JobAction {}
}
