package org.understudy.service.table;

/** Hashes of 64 bits, wide enough to stand for the points and runs that they are counted in place of. */
public final class Hashes {
    private Hashes() {}

    public static long extend(long hash, long value) {
        long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
        return mixed ^ (mixed >>> 29);
    }

    public static long extend(long hash, String cell) {
        long extended = extend(hash, cell.length());
        for (int at = 0; at < cell.length(); at++) {
            extended = extend(extended, cell.charAt(at));
        }
        return extended;
    }
}
