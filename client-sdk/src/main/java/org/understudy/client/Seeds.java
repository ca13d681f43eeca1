package org.understudy.client;

/** Seeds from 1 to 2^31 - 1, for the runs to which the service gave none. */
final class Seeds {
    private static final int MOST = Integer.MAX_VALUE;
    /** The golden section of the numbers, which keeps one suggestion's replications far from those of others. */
    private static final long REPLICATION_STRIDE = 1_327_217_885;

    private Seeds() {}

    /** Suggestions' ids never repeat, so neither a resumed search nor another process repeats a run. */
    static long of(long suggestion, int replication) {
        return numbered(suggestion + replication * REPLICATION_STRIDE);
    }

    /** Scrambles one to one, since simple generators give similar streams for neighbouring seeds. */
    static long numbered(long number) {
        int seed = ((Math.floorMod(number, MOST) + 1) * 0x1E3779B9) & MOST;
        seed = ((seed ^ (seed >>> 16)) * 0x3F58476D) & MOST;
        return seed ^ (seed >>> 16);
    }
}
