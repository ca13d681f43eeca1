package org.understudy.service.training;

import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.understudy.engine.training.UntrainableException;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Takes one training as far as it can go. Trouble with the database is thrown, for the scheduler to try again. */
@Component
class Worker {
    private static final Logger log = LoggerFactory.getLogger(Worker.class);

    private final JobTransitions transitions;
    private final Jobs jobs;
    private final Studies studies;
    private final Learner learner;
    private final Seats seats;

    Worker(JobTransitions transitions, Jobs jobs, Studies studies, Learner learner, Seats seats) {
        this.transitions = transitions;
        this.jobs = jobs;
        this.studies = studies;
        this.learner = learner;
        this.seats = seats;
    }

    /** Returns when to come back to the training, or nothing if it needs no more work. */
    Optional<Instant> work(long jobId, BooleanSupplier shuttingDown) {
        try {
            Turn turn = transitions.claim(jobId, job -> seats.take(jobId, job.chargedTo()));
            if (turn instanceof Turn.Unseated unseated) {
                return Optional.of(unseated.at());
            }
            seats.stopWaiting(jobId);
            if (turn instanceof Turn.Now now) {
                return run(now.attempt(), new JobWatch(now.attempt(), jobs, shuttingDown));
            }
            return turn instanceof Turn.Later later ? Optional.of(later.at()) : Optional.empty();
        } finally {
            seats.release(jobId);
        }
    }

    private Optional<Instant> run(Attempt attempt, JobWatch watch) {
        try {
            Optional<Study> study = studies.find(attempt.studyId());
            if (study.isEmpty()) {
                return Optional.empty();
            }
            Lesson lesson = learner.learn(study.get(), attempt, watch);
            if (watch.wasInterrupted()) {
                transitions.suspend(attempt);
                return Optional.of(Instant.now());
            }
            transitions.succeed(attempt, lesson);
        } catch (DataAccessException | TransactionException e) {
            throw e;
        } catch (UntrainableException | ApiException e) {
            transitions.fail(attempt, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            log.error("Training {} ran out of memory", attempt.jobId(), e);
            transitions.fail(
                    attempt,
                    "The training ran out of memory. Give the service more (java -Xmx), or lower understudy.training.threads.");
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            log.error("Training {} failed", attempt.jobId(), e);
            transitions.fail(
                    attempt, "The training failed unexpectedly: " + e + ". The service's log has the details.");
        }
        return Optional.empty();
    }
}
