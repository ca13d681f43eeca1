package org.understudy.engine.search;

/**
 * The seeds that the service hands out, from 1 to 2³¹ - 1, each with a small number of its own. They are scrambled one to
 * one, since simple generators give similar streams for neighbouring seeds.
 */
public final class SeedSequence {
    public static final int MOST = Integer.MAX_VALUE;

    // Any odd factors will do, and each step keeps 0 to itself.
    private static final int FIRST_FACTOR = 0x2C1B3C6D;
    private static final int SECOND_FACTOR = 0x297A2D39;

    private SeedSequence() {}

    /** For a number from 1 to {@link #MOST}. */
    public static int seed(int number) {
        return fold(fold(number * FIRST_FACTOR & MOST) * SECOND_FACTOR & MOST);
    }

    /** The inverse of {@link #seed}; 0 for a value that is no seed of the sequence. */
    public static int number(long seed) {
        return seed < 1 || seed > MOST
                ? 0
                : fold(fold((int) seed) * inverse(SECOND_FACTOR) & MOST) * inverse(FIRST_FACTOR) & MOST;
    }

    /** Its own inverse on 31 bits. */
    private static int fold(int value) {
        return value ^ (value >>> 16);
    }

    /** Modulo 2³², by Newton's iteration, which doubles the correct bits each time. */
    private static int inverse(int odd) {
        int inverse = odd;
        for (int step = 0; step < 4; step++) {
            inverse *= 2 - odd * inverse;
        }
        return inverse;
    }
}
