package org.understudy.client;

/** Seeds of 48 bits, which is all that {@link java.util.Random} reads, and exact in JSON and spreadsheets. */
final class Seeds {
    private static final long MASK = (1L << 48) - 1;
    /** Room for the 10,000 replications that a suggestion may have. */
    private static final int REPLICATION_BITS = 14;

    private Seeds() {}

    /** Suggestions' ids never repeat, so neither a resumed search nor another process repeats a run. */
    static long of(long suggestion, int replication) {
        return numbered((suggestion << REPLICATION_BITS) + replication);
    }

    /** Scrambles one to one, since simple generators give similar streams for neighbouring seeds. */
    static long numbered(long number) {
        long seed = (number * 0x9E3779B97F4BL) & MASK;
        seed = ((seed ^ (seed >>> 24)) * 0xBF58476D1CE5L) & MASK;
        return seed ^ (seed >>> 24);
    }
}
