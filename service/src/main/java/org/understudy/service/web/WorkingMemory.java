package org.understudy.service.web;

import java.time.Duration;
import org.understudy.service.problem.ApiException;

/**
 * Keeps large requests, each within its limits, from filling the heap together. They share a third of it, and one that
 * is alone is always let in. {@link BodyLimits} gives a request's share back at its end.
 */
public final class WorkingMemory {
    /** A request that needs less is not counted. */
    static final long UNCOUNTED_BYTES = 2 << 20;

    private static final WorkingMemory HEAP =
            new WorkingMemory(Runtime.getRuntime().maxMemory() / 3);
    private static final ThreadLocal<long[]> HELD = ThreadLocal.withInitial(() -> new long[1]);

    private final long capacity;
    private long used;

    WorkingMemory(long capacity) {
        this.capacity = capacity;
    }

    /** Notes that the current request is about to need so many more bytes, or refuses it with 429. */
    public static void reserve(long bytes) {
        if (bytes >= UNCOUNTED_BYTES) {
            long[] held = HELD.get();
            long before = held[0];
            held[0] = 0;
            held[0] = HEAP.grow(before, bytes);
        }
    }

    static void release() {
        long[] held = HELD.get();
        if (held[0] > 0) {
            HEAP.free(held[0]);
            held[0] = 0;
        }
    }

    /**
     * Gives what the request holds afterwards. A refused one loses its share at once, so that the last of a crowd gets
     * through. Waiting instead would let two half-read requests wait for each other.
     */
    synchronized long grow(long held, long bytes) {
        if (used > held && used + bytes > capacity) {
            used -= held;
            throw ApiException.tooManyRequests(
                    "Other large requests are using the memory that this one needs. Try again shortly, or send less at a time.",
                    Duration.ofSeconds(1));
        }
        used += bytes;
        return held + bytes;
    }

    synchronized void free(long bytes) {
        used -= bytes;
    }
}
