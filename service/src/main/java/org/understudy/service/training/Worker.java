package org.understudy.service.training;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.understudy.engine.training.UntrainableException;
import org.understudy.service.database.Outages;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Takes one training as far as it can go. Trouble with the database is thrown, for the scheduler to try again. */
@Component
class Worker {
    private static final Logger log = LoggerFactory.getLogger(Worker.class);

    private final Clock clock;
    private final JobTransitions transitions;
    private final Jobs jobs;
    private final Studies studies;
    private final StudyTrainer learner;
    private final FairShare seats;
    private final ObservationCounts counts;
    private final Outages outages;
    private final int attempts;

    Worker(
            JobTransitions transitions,
            Jobs jobs,
            Studies studies,
            StudyTrainer learner,
            FairShare seats,
            ObservationCounts counts,
            Outages outages,
            JobSettings settings, Clock clock) {
        this.clock = clock;
        this.transitions = transitions;
        this.jobs = jobs;
        this.studies = studies;
        this.learner = learner;
        this.seats = seats;
        this.counts = counts;
        this.outages = outages;
        attempts = settings.maxAttempts();
    }

    /** Returns when to come back to the training, or nothing if it needs no more work. */
    Optional<Instant> work(long jobId, BooleanSupplier shuttingDown) {
        AtomicBoolean seated = new AtomicBoolean();
        try {
            JobAction turn = transitions.claim(jobId, job -> {
                seated.set(seats.take(jobId, job.chargedTo(), job.mustRunAlone(attempts)));
                return seated.get();
            });
            if (turn instanceof JobAction.Unseated unseated) {
                return Optional.of(unseated.at());
            }
            seats.stopWaiting(jobId);
            if (turn instanceof JobAction.Now now) {
                return run(now.attempt(), shuttingDown);
            }
            return turn instanceof JobAction.Later later ? Optional.of(later.at()) : Optional.empty();
        } finally {
            if (seated.get()) {
                seats.release(jobId);
            }
        }
    }

    private Optional<Instant> run(Attempt attempt, BooleanSupplier shuttingDown) {
        try {
            Optional<Study> study = studies.find(attempt.studyId());
            if (study.isEmpty()) {
                return Optional.empty();
            }
            HeapGuard.requireForData(study.get().space(), counts.latest(attempt.studyId()));
            JobMonitor watch = new JobMonitor(attempt, jobs, shuttingDown);
            TrainingResult lesson = learner.learn(study.get(), attempt, watch);
            if (watch.wasInterrupted()) {
                transitions.suspend(attempt);
                return Optional.of(clock.instant());
            }
            if (!outages.outlast(() -> transitions.succeed(attempt, lesson), shuttingDown)) {
                log.debug("Training {} has been cancelled or taken over", attempt.jobId());
            }
        } catch (DataAccessException | TransactionException e) {
            throw e;
        } catch (UntrainableException | ApiException e) {
            transitions.fail(attempt, new Failure(Failure.Kind.DATA, String.valueOf(e.getMessage())));
        } catch (HeapGuard.Exhausted | OutOfMemoryError e) {
            log.error("Training {} ran out of memory: {}", attempt.jobId(), e.toString());
            if (seats.hadCompany(attempt.jobId()) && attempt.number() < attempts) {
                transitions.retryAlone(attempt);
                return Optional.of(clock.instant());
            }
            transitions.fail(attempt, Failure.OUT_OF_MEMORY);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            log.error("Training {} failed", attempt.jobId(), e);
            transitions.fail(attempt, Failure.unexpected(e));
        }
        return Optional.empty();
    }
}
