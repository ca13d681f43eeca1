package org.understudy.service.training;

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
import org.understudy.service.registry.TrainingSpec;

/** Moves trainings from state to state, each move one transaction under the study's lock. */
@Service
@Transactional
class JobTransitions {
    // Must stay below the time after which FairShare forgets a waiting training.
    private static final Duration RECHECK = Duration.ofSeconds(1);
    // A long cooldown is rechecked, since a requested training may end it early.
    private static final Duration MAX_RECHECK = Duration.ofSeconds(10);

    private final Clock clock;
    private final Jobs jobs;
    private final StudyLock lock;
    private final Registry registry;
    private final Pruning pruning;
    private final ObservationCounts counts;
    private final CompletionWaiter completions;
    private final TrainingMetrics metrics;
    private final JobSettings settings;

    JobTransitions(
            Jobs jobs,
            StudyLock lock,
            Registry registry,
            Pruning pruning,
            ObservationCounts counts,
            CompletionWaiter completions,
            TrainingMetrics metrics,
            JobSettings settings,
            Clock clock) {
        this.clock = clock;
        this.jobs = jobs;
        this.lock = lock;
        this.registry = registry;
        this.pruning = pruning;
        this.counts = counts;
        this.completions = completions;
        this.metrics = metrics;
        this.settings = settings;
    }

    /** Begins the training if it is next in its study and gets a thread. One found running was interrupted. */
    JobAction claim(long jobId, Predicate<Job> takeThread) {
        Job job = jobs.studyOf(jobId).flatMap(studyId -> locked(studyId, jobId)).orElse(null);
        if (job == null || job.hasEnded()) {
            return new JobAction.Done();
        }
        Instant now = clock.instant();
        if (job.state() == TrainingState.QUEUED) {
            Instant due = jobs.anyAheadOf(job.studyId(), jobId) ? now.plus(RECHECK) : earliestStart(job);
            if (due.isAfter(now)) {
                Instant latest = now.plus(MAX_RECHECK);
                return new JobAction.Later(due.isBefore(latest) ? due : latest);
            }
        }
        if (job.attempts() >= settings.maxAttempts()) {
            fail(job, Failure.interrupted(job.attempts()));
            return new JobAction.Done();
        }
        if (!takeThread.test(job)) {
            return new JobAction.NoThread(now.plus(RECHECK));
        }
        TrainingSpec spec = job.isAutomatic() ? registry.servedSpec(job.studyId()) : job.spec();
        return new JobAction.Run(job.begin(spec, now));
    }

    /**
     * The version and the training's success commit together, so a training that runs twice publishes once.
     * Returns false if the training is no longer this attempt's.
     */
    boolean succeed(Attempt attempt, TrainingResult result) {
        Optional<Job> owned = owned(attempt);
        owned.ifPresent(job -> {
            job.succeed(result.publish(registry, job.studyId()), result.dataVersion(), clock.instant());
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

    private Instant earliestStart(Job job) {
        Optional<Job> last = job.isAutomatic() ? jobs.lastRun(job.studyId()) : Optional.empty();
        return last.map(ran -> ran.endedAt()
                        .plus(settings.cooldownAfter(ran.duration().orElseThrow()))
                        .plus(RetryBackoff.pause(jobs.attemptsFailedInARow(job.studyId()), settings.maxAttempts())))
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
        completions.announce(job);
        jobs.prune(job.studyId(), settings.keep());
    }
}
