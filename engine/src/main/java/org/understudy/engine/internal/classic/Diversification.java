package org.understudy.engine.internal.classic;

import java.util.SplittableRandom;
import org.understudy.engine.internal.numeric.Statistics;

/** Draws each weight from one of four parts of its range, the less often from a part the more it has been used. */
final class Diversification {
    private static final int PARTS = 4;

    private final int[][] uses;
    private final double range;
    private final SplittableRandom random;

    Diversification(int size, double range, SplittableRandom random) {
        uses = new int[size][PARTS];
        this.range = range;
        this.random = random;
    }

    double[] next() {
        return Statistics.tabulate(uses.length, i -> range * (2 * (choose(uses[i]) + random.nextDouble()) / PARTS - 1));
    }

    // Counts start from 1, since an unused part would have an infinite chance.
    private int choose(int[] used) {
        double total = 0;
        for (int count : used) {
            total += 1.0 / (1 + count);
        }
        double left = total * random.nextDouble();
        int part = 0;
        while (part < PARTS - 1 && left >= 1.0 / (1 + used[part])) {
            left -= 1.0 / (1 + used[part]);
            part++;
        }
        used[part]++;
        return part;
    }
}
