package org.understudy.service.training;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import org.understudy.engine.space.Space;

/** Stops a training before it fills the heap, when the error could strike any thread of the service instead. */
final class HeapGuard {
    /** Above this share of the old generation, garbage is collected to see what is really in use. */
    private static final double COLLECT_ABOVE = 0.9;

    /** Far enough below the other that collections are not asked for again and again. */
    private static final double FAIL_ABOVE = 0.8;

    /** The engine samples a larger study down to this. */
    private static final long MAX_DATA_BYTES = 48L << 20;
    // Estimates of what a dataset holds for one point, besides its inputs.
    private static final long BYTES_PER_POINT = 120;
    private static final long BYTES_PER_OUTPUT = 52;

    // Of the heap's pools, only those for long-lived objects have a usage threshold.
    private static final List<MemoryPoolMXBean> OLD_GENERATION = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super("The heap is nearly full");
        }
    }

    private HeapGuard() {}

    /** Checked beforehand, since the heap is not monitored while observations are read. */
    static void requireForData(Space space, long observations) {
        long each = BYTES_PER_POINT
                + (long) Double.BYTES * space.inputs().size()
                + BYTES_PER_OUTPUT * space.outputs().size();
        require(Math.min(MAX_DATA_BYTES, observations * each));
    }

    /** Throws {@link Exhausted} unless so many more bytes fit. */
    static void require(long bytes) {
        if (usedShare(bytes) > COLLECT_ABOVE) {
            System.gc();
            if (usedShare(bytes) > FAIL_ABOVE) {
                throw new Exhausted();
            }
        }
    }

    private static double usedShare(long extraBytes) {
        double share = 0;
        for (MemoryPoolMXBean pool : OLD_GENERATION) {
            MemoryUsage usage = pool.getUsage();
            long max =
                    usage.getMax() > 0 ? usage.getMax() : Runtime.getRuntime().maxMemory();
            share = Math.max(share, (double) (usage.getUsed() + extraBytes) / max);
        }
        return share;
    }
}
