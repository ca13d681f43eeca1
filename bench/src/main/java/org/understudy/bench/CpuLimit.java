package org.understudy.bench;

import java.lang.management.ManagementFactory;
import org.understudy.engine.training.Watch;

/** Stops a training once its thread has used some CPU time, so that other work on the machine does not count. */
final class CpuLimit implements Watch {
    private final long end;
    private long nextLook = System.nanoTime();

    CpuLimit(double seconds) {
        end = usedNanos() + (long) (seconds * 1e9);
    }

    static long usedNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    @Override
    public boolean shouldStop() {
        // The CPU clock is slow to read, and cannot run ahead of the wall clock.
        if (System.nanoTime() - nextLook < 0) {
            return false;
        }
        long left = end - usedNanos();
        nextLook = System.nanoTime() + left;
        return left <= 0;
    }
}
