package org.understudy.service.training;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.TrainingRequest;
import org.understudy.service.api.model.TrainingState;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.StudyLock;
import org.understudy.service.registry.TrainingSpec;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Checks and queues the trainings that users ask for. */
@Service
class RequestedTraining {
    // A guess at when a small training will have left the queue.
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    private final Clock clock;
    private final Jobs jobs;
    private final StudyLock lock;
    private final TrainingPool pool;
    private final ObservationCounts counts;
    private final JobSettings settings;

    RequestedTraining(
            Jobs jobs, StudyLock lock, TrainingPool pool, ObservationCounts counts, JobSettings settings, Clock clock) {
        this.clock = clock;
        this.jobs = jobs;
        this.lock = lock;
        this.pool = pool;
        this.counts = counts;
        this.settings = settings;
    }

    @Transactional
    Job queue(Study study, TrainingRequest request, Caller user, @Nullable String idempotencyKey) {
        TrainingSpec spec = spec(request);
        double seconds = timeLimit(request.getTimeLimitSeconds());
        if (!lock.acquire(study.id())) {
            throw Studies.missing(study.name());
        }
        if (idempotencyKey != null) {
            Optional<Job> first =
                    jobs.findByStudyIdAndRequestedByAndIdempotencyKey(study.id(), user.name(), idempotencyKey);
            if (first.isPresent()) {
                return repeated(first.get(), idempotencyKey, spec, seconds);
            }
        }
        if (counts.stored(study.id()) == 0) {
            throw ApiException.conflict(
                    "Study " + Quoted.of(study.name()) + " has no observations to learn from. Add some runs first.");
        }
        requireQueueCapacity(user);
        Job job = jobs.save(new Job(study.id(), spec, seconds, user, idempotencyKey, clock.instant()));
        pool.submit(job.id());
        return job;
    }

    private static Job repeated(Job first, String key, TrainingSpec spec, double seconds) {
        if (!first.hasSettings(spec, seconds)) {
            throw ApiException.unprocessable("Idempotency-Key " + Quoted.of(key) + " started training " + first.id()
                    + " with other settings. Use a new key for a new request.");
        }
        return first;
    }

    private void requireQueueCapacity(Caller user) {
        lock.acquireQueue();
        long own = jobs.countWaitingRequests(user.userId());
        if (own >= settings.queueSizePerUser()) {
            throw ApiException.tooManyRequests(
                    "Your share of the queue is full with " + own
                            + " requested trainings. Try again shortly, or cancel one that is waiting.",
                    RETRY_AFTER);
        }
        // Everyone may have one waiting, so that others cannot shut a user out by filling the queue.
        if (own > 0 && jobs.countOpen(TrainingState.QUEUED, false) >= settings.queueSize()) {
            throw ApiException.tooManyRequests(
                    "The queue is full with " + settings.queueSize()
                            + " requested trainings. Try again shortly, or cancel one that is waiting.",
                    RETRY_AFTER);
        }
    }

    private static TrainingSpec spec(TrainingRequest request) {
        try {
            return TrainingSpec.of(request);
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private double timeLimit(@Nullable Double seconds) {
        if (seconds == null) {
            return settings.timeLimitSeconds();
        }
        long most = settings.maxTimeLimit().toSeconds();
        if (seconds > 0 && seconds <= most) {
            return seconds;
        }
        throw ApiException.badRequest("timeLimitSeconds is " + seconds + ". Use a number above 0 and up to " + most
                + ", or leave it out for " + settings.timeLimit().toSeconds() + ".");
    }
}
