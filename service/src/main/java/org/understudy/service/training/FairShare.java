package org.understudy.service.training;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * Shares this replica's training threads among users. A free one goes to the user with the fewest trainings running, and
 * among those to the one whose last began longest ago. The spare threads are only for users with none running. A
 * training may need the replica to itself: it then goes next, once the running ones have ended.
 */
@Component
class FairShare {
    // A waiting training asks every second. One that has stopped asking has gone to another replica.
    private static final long WAITER_EXPIRY_NANOS = Duration.ofSeconds(3).toNanos();

    private record Waiter(long jobId, long user, boolean exclusive, long askedAt) {}

    private final int regular;
    private final int spare;
    private final Map<Long, Long> usersByRunningJob = new HashMap<>();
    private final Map<Long, Waiter> waiting = new HashMap<>();
    private final Map<Long, Long> lastStartByUser = new HashMap<>();
    private final Set<Long> concurrentJobs = new HashSet<>();
    private boolean exclusiveRunning;
    private long starts;

    FairShare(JobSettings settings) {
        regular = settings.poolSize();
        spare = settings.spareThreads();
    }

    int count() {
        return regular + spare;
    }

    /** Gives the training a thread if its user goes next, and otherwise notes that it waits. */
    synchronized boolean take(long jobId, long user, boolean exclusive) {
        waiting.put(jobId, new Waiter(jobId, user, exclusive, System.nanoTime()));
        // A training that is presumed dead here is still running until it notices.
        if (usersByRunningJob.containsKey(jobId)
                || first().filter(waiter -> waiter.user() == user && waiter.exclusive() == exclusive)
                        .isEmpty()) {
            return false;
        }
        waiting.remove(jobId);
        usersByRunningJob.put(jobId, user);
        if (usersByRunningJob.size() > 1) {
            concurrentJobs.addAll(usersByRunningJob.keySet());
        }
        exclusiveRunning = exclusive;
        lastStartByUser.put(user, ++starts);
        return true;
    }

    synchronized void stopWaiting(long jobId) {
        waiting.remove(jobId);
    }

    synchronized void release(long jobId) {
        usersByRunningJob.remove(jobId);
        concurrentJobs.remove(jobId);
        exclusiveRunning = false;
    }

    /** Whether another training has run here at any time since this one began. */
    synchronized boolean ranConcurrently(long jobId) {
        return concurrentJobs.contains(jobId);
    }

    /** The waiting training that would get a thread if it asked now. */
    synchronized Optional<Long> next() {
        return first().map(Waiter::jobId);
    }

    private Optional<Waiter> first() {
        long now = System.nanoTime();
        waiting.values().removeIf(waiter -> now - waiter.askedAt() > WAITER_EXPIRY_NANOS);
        int taken = usersByRunningJob.size();
        Optional<Waiter> exclusiveWaiter =
                waiting.values().stream().filter(Waiter::exclusive).min(Comparator.comparingLong(Waiter::jobId));
        if (exclusiveRunning || exclusiveWaiter.isPresent()) {
            return exclusiveWaiter.filter(waiter -> taken == 0);
        }
        return waiting.values().stream()
                .filter(waiter -> taken < regular || (taken < count() && running(waiter) == 0))
                .min(Comparator.comparingLong(this::running)
                        .thenComparingLong(waiter -> lastStartByUser.getOrDefault(waiter.user(), 0L))
                        .thenComparingLong(Waiter::jobId));
    }

    private long running(Waiter waiter) {
        return usersByRunningJob.values().stream()
                .filter(user -> user == waiter.user())
                .count();
    }
}
