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
import org.understudy.engine.data.UntrainableException;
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
    private final StudyTrainer trainer;
    private final FairShare fairShare;
    private final ObservationCounts counts;
    private final Outages outages;
    private final int maxAttempts;

    Worker(
            JobTransitions transitions,
            Jobs jobs,
            Studies studies,
            StudyTrainer trainer,
            FairShare fairShare,
            ObservationCounts counts,
            Outages outages,
            JobSettings settings,
            Clock clock) {
        this.clock = clock;
        this.transitions = transitions;
        this.jobs = jobs;
        this.studies = studies;
        this.trainer = trainer;
        this.fairShare = fairShare;
        this.counts = counts;
        this.outages = outages;
        maxAttempts = settings.maxAttempts();
    }

    /** Returns when to come back to the training, or nothing if it needs no more work. */
    Optional<Instant> work(long jobId, BooleanSupplier shuttingDown) {
        AtomicBoolean hasThread = new AtomicBoolean();
        try {
            JobAction action = transitions.claim(jobId, job -> {
                hasThread.set(fairShare.take(jobId, job.chargedTo(), job.mustRunAlone(maxAttempts)));
                return hasThread.get();
            });
            if (action instanceof JobAction.NoThread noThread) {
                return Optional.of(noThread.at());
            }
            fairShare.stopWaiting(jobId);
            if (action instanceof JobAction.Run run) {
                return run(run.attempt(), shuttingDown);
            }
            return action instanceof JobAction.Later later ? Optional.of(later.at()) : Optional.empty();
        } finally {
            if (hasThread.get()) {
                fairShare.release(jobId);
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
            JobMonitor monitor = new JobMonitor(attempt, jobs, shuttingDown);
            TrainingResult result = trainer.train(study.get(), attempt, monitor);
            if (monitor.wasInterrupted()) {
                transitions.suspend(attempt);
                return Optional.of(clock.instant());
            }
            if (!outages.retryUntilReachable(() -> transitions.succeed(attempt, result), shuttingDown)) {
                log.debug("Training {} has been cancelled or taken over", attempt.jobId());
            }
        } catch (DataAccessException | TransactionException e) {
            throw e;
        } catch (UntrainableException | ApiException e) {
            transitions.fail(attempt, new Failure(Failure.Kind.DATA, String.valueOf(e.getMessage())));
        } catch (HeapGuard.Exhausted | OutOfMemoryError e) {
            log.error("Training {} ran out of memory: {}", attempt.jobId(), e.toString());
            if (fairShare.ranConcurrently(attempt.jobId()) && attempt.number() < maxAttempts) {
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
