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
    private static final double SUSPECT = 0.9;

    /** Far enough below the other that collections are not asked for again and again. */
    private static final double FULL = 0.8;

    /** The engine samples a larger study down to this. */
    private static final long MOST_DATA_BYTES = 48L << 20;

    // Of the heap's pools, only those for long-lived objects have a usage threshold.
    private static final List<MemoryPoolMXBean> OLD = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super("The heap is nearly full");
        }
    }

    private HeapGuard() {}

    /** Before the observations are read, which nothing watches. */
    static void requireForData(Space space, long observations) {
        long each = 120 + 8L * space.inputs().size() + 52L * space.outputs().size();
        require(Math.min(MOST_DATA_BYTES, observations * each));
    }

    /** Throws {@link Exhausted} unless so many more bytes fit. */
    static void require(long bytes) {
        if (share(bytes) > SUSPECT) {
            System.gc();
            if (share(bytes) > FULL) {
                throw new Exhausted();
            }
        }
    }

    private static double share(long further) {
        double share = 0;
        for (MemoryPoolMXBean pool : OLD) {
            MemoryUsage usage = pool.getUsage();
            long most =
                    usage.getMax() > 0 ? usage.getMax() : Runtime.getRuntime().maxMemory();
            share = Math.max(share, (double) (usage.getUsed() + further) / most);
        }
        return share;
    }
}
