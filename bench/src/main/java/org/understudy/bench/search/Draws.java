package org.understudy.bench.search;

import java.util.SplittableRandom;

/** The random numbers of one run. */
final class Draws {
    private final SplittableRandom random;

    Draws(long seed) {
        random = new SplittableRandom(seed);
    }

    double uniform() {
        return random.nextDouble();
    }

    double normal() {
        return random.nextGaussian();
    }

    double exponential(double mean) {
        return mean * random.nextExponential();
    }

    /** With this mean, and this standard deviation of its logarithm. */
    double lognormal(double mean, double spread) {
        return mean * Math.exp(spread * (normal() - spread / 2));
    }
}
