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
    private static final long FORGET_NANOS = Duration.ofSeconds(3).toNanos();

    private record Waiter(long jobId, long user, boolean alone, long askedAt) {}

    private final int regular;
    private final int spare;
    private final Map<Long, Long> usersByRunningJob = new HashMap<>();
    private final Map<Long, Waiter> waiting = new HashMap<>();
    private final Map<Long, Long> lastTurnByUser = new HashMap<>();
    private final Set<Long> accompanied = new HashSet<>();
    private boolean anyAlone;
    private long turns;

    FairShare(JobSettings settings) {
        regular = settings.poolSize();
        spare = settings.spareThreads();
    }

    int count() {
        return regular + spare;
    }

    /** Seats the training if it is its user's turn, and otherwise notes that it waits. */
    synchronized boolean take(long jobId, long user, boolean alone) {
        waiting.put(jobId, new Waiter(jobId, user, alone, System.nanoTime()));
        // A training that was given up for dead here is still running until it notices.
        if (usersByRunningJob.containsKey(jobId)
                || first().filter(waiter -> waiter.user() == user && waiter.alone() == alone)
                        .isEmpty()) {
            return false;
        }
        waiting.remove(jobId);
        usersByRunningJob.put(jobId, user);
        if (usersByRunningJob.size() > 1) {
            accompanied.addAll(usersByRunningJob.keySet());
        }
        anyAlone = alone;
        lastTurnByUser.put(user, ++turns);
        return true;
    }

    synchronized void stopWaiting(long jobId) {
        waiting.remove(jobId);
    }

    synchronized void release(long jobId) {
        usersByRunningJob.remove(jobId);
        accompanied.remove(jobId);
        anyAlone = false;
    }

    /** Whether another training has run here at any time since this one took its seat. */
    synchronized boolean hadCompany(long jobId) {
        return accompanied.contains(jobId);
    }

    /** The waiting training that would get a seat if it asked now. */
    synchronized Optional<Long> next() {
        return first().map(Waiter::jobId);
    }

    private Optional<Waiter> first() {
        long now = System.nanoTime();
        waiting.values().removeIf(waiter -> now - waiter.askedAt() > FORGET_NANOS);
        int taken = usersByRunningJob.size();
        Optional<Waiter> loner =
                waiting.values().stream().filter(Waiter::alone).min(Comparator.comparingLong(Waiter::jobId));
        if (anyAlone || loner.isPresent()) {
            return loner.filter(waiter -> taken == 0);
        }
        return waiting.values().stream()
                .filter(waiter -> taken < regular || (taken < count() && running(waiter) == 0))
                .min(Comparator.comparingLong(this::running)
                        .thenComparingLong(waiter -> lastTurnByUser.getOrDefault(waiter.user(), 0L))
                        .thenComparingLong(Waiter::jobId));
    }

    private long running(Waiter waiter) {
        return usersByRunningJob.values().stream()
                .filter(user -> user == waiter.user())
                .count();
    }
}
