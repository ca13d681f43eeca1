package org.understudy.service.training;

import org.understudy.service.registry.TrainingSpec;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.api.model.TrainingState;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.registry.DataVersion;
import org.understudy.service.registry.Pruning;
import org.understudy.service.registry.Registry;
import org.understudy.service.registry.StudyLock;

/** Moves trainings from state to state, each move one transaction under the study's lock. */
@Service
@Transactional
class JobTransitions {
    private static final Duration NEXT_LOOK = Duration.ofSeconds(1);
    private static final Duration LONGEST_LOOK = Duration.ofSeconds(10);

    private final Clock clock;
    private final Jobs jobs;
    private final StudyLock lock;
    private final Registry registry;
    private final Pruning pruning;
    private final ObservationCounts counts;
    private final CompletionWaiter endings;
    private final TrainingMetrics metrics;
    private final JobSettings settings;

    JobTransitions(
            Jobs jobs,
            StudyLock lock,
            Registry registry,
            Pruning pruning,
            ObservationCounts counts,
            CompletionWaiter endings,
            TrainingMetrics metrics,
            JobSettings settings, Clock clock) {
        this.clock = clock;
        this.jobs = jobs;
        this.lock = lock;
        this.registry = registry;
        this.pruning = pruning;
        this.counts = counts;
        this.endings = endings;
        this.metrics = metrics;
        this.settings = settings;
    }

    /** Begins the training if its turn in the study has come and it then gets a seat. One that is found running was interrupted. */
    JobAction claim(long jobId, Predicate<Job> seated) {
        Job job = jobs.studyOf(jobId).flatMap(studyId -> locked(studyId, jobId)).orElse(null);
        if (job == null || job.hasEnded()) {
            return new JobAction.Over();
        }
        Instant now = clock.instant();
        if (job.state() == TrainingState.QUEUED) {
            Instant due = jobs.anyAheadOf(job.studyId(), jobId) ? now.plus(NEXT_LOOK) : restedAt(job);
            if (due.isAfter(now)) {
                // A requested training may end the rest early.
                Instant latest = now.plus(LONGEST_LOOK);
                return new JobAction.Later(due.isBefore(latest) ? due : latest);
            }
        }
        if (job.attempts() >= settings.maxAttempts()) {
            fail(job, Failure.interrupted(job.attempts()));
            return new JobAction.Over();
        }
        if (!seated.test(job)) {
            return new JobAction.Unseated(now.plus(NEXT_LOOK));
        }
        TrainingSpec recipe = job.isAutomatic() ? registry.servedRecipe(job.studyId()) : job.recipe();
        return new JobAction.Now(job.begin(recipe, now));
    }

    /**
     * The version and the training's success commit together, so a training that runs twice publishes once.
     * Returns false if the training is no longer this attempt's.
     */
    boolean succeed(Attempt attempt, TrainingResult lesson) {
        Optional<Job> owned = owned(attempt);
        owned.ifPresent(job -> {
            job.succeed(lesson.publish(registry, job.studyId()), lesson.sight(), clock.instant());
            pruning.prune(job.studyId());
            announceEnd(job);
        });
        return owned.isPresent();
    }

    void fail(Attempt attempt, Failure failure) {
        owned(attempt).ifPresent(job -> fail(job, failure));
    }

    private void fail(Job job, Failure failure) {
        job.fail(failure, DataVersion.stored(job.studyId(), counts), clock.instant());
        announceEnd(job);
    }

    void retryAlone(Attempt attempt) {
        owned(attempt).ifPresent(job -> job.skipToLastAttempt(settings.maxAttempts()));
    }

    void suspend(Attempt attempt) {
        owned(attempt).ifPresent(Job::suspend);
    }

    /** The worker, on whichever replica, learns of it when it next saves its progress. */
    Optional<Job> cancel(long studyId, long jobId) {
        Optional<Job> job = locked(studyId, jobId);
        if (job.isPresent() && job.get().cancel(DataVersion.stored(studyId, counts), clock.instant())) {
            announceEnd(job.get());
        }
        return job;
    }

    private Instant restedAt(Job job) {
        Optional<Job> last = job.isAutomatic() ? jobs.lastRun(job.studyId()) : Optional.empty();
        return last.map(ran -> ran.endedAt()
                        .plus(settings.restAfter(ran.duration().orElseThrow()))
                        .plus(RetryBackoff.pause(
                                jobs.attemptsFailedInARow(job.studyId()), settings.maxAttempts())))
                .orElse(Instant.MIN);
    }

    private Optional<Job> owned(Attempt attempt) {
        return locked(attempt.studyId(), attempt.jobId()).filter(job -> job.isRunBy(attempt));
    }

    private Optional<Job> locked(long studyId, long jobId) {
        return lock.acquire(studyId) ? jobs.findByIdAndStudyId(jobId, studyId) : Optional.empty();
    }

    private void announceEnd(Job job) {
        AfterCommit.run(() -> metrics.ended(job));
        endings.announce(job);
        jobs.prune(job.studyId(), settings.keep());
    }
}
