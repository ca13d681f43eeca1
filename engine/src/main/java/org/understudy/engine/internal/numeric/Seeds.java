package org.understudy.engine.internal.numeric;

import java.util.SplittableRandom;

/** Derives independent, repeatable random streams from one seed. */
public final class Seeds {
    private Seeds() {}

    public static long mix(long seed, long part) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ part).nextLong();
    }

    public static SplittableRandom random(long seed, long part) {
        return new SplittableRandom(mix(seed, part));
    }

    /** A standard normal draw, by Box and Muller, so that it is the same on every JDK. */
    public static double normal(SplittableRandom random) {
        return Math.sqrt(-2 * Math.log(1 - random.nextDouble())) * Math.cos(2 * Math.PI * random.nextDouble());
    }

    /** The numbers from 0 to {@code size - 1} in random order. */
    public static int[] permutation(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
