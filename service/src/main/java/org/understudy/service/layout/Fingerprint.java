package org.understudy.service.layout;

/** Stands in for a sequence of cells where keeping them would take too much memory. */
final class Fingerprint {
    private Fingerprint() {}

    /** The fingerprint of what came before, followed by one more cell. */
    static long of(long before, String cell) {
        long hash = mix(before + cell.length() + 1);
        for (int i = 0; i < cell.length(); i++) {
            hash = mix(hash ^ cell.charAt(i));
        }
        return hash;
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
