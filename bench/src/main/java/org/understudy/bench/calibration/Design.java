package org.understudy.bench.calibration;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Where the points of a random problem lie in the unit cube. */
enum Design {
    RANDOM("random"),
    LATTICE("a few levels"),
    CLOSING_IN("closing in, as a search does"),
    ONE_AT_A_TIME("one input at a time");

    private static final int LEVELS = 5;

    final String title;

    Design(String title) {
        this.title = title;
    }

    double[] point(int index, int points, int inputs, SplittableRandom random) {
        double[] even = random.doubles(inputs).toArray();
        return IntStream.range(0, inputs)
                .mapToDouble(i -> switch (this) {
                    case RANDOM -> even[i];
                    case LATTICE -> Math.floor(even[i] * LEVELS) / (LEVELS - 1);
                    case CLOSING_IN -> 0.4 + (even[i] - 0.4) * Math.min(1, Math.pow(0.4 * points / (index + 1), 2));
                    case ONE_AT_A_TIME -> i == index % inputs ? even[i] : 0.5;
                })
                .toArray();
    }
}
