package org.understudy.bench.calibration;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** How the runs of a random problem scatter about their mean. */
enum Noise {
    NONE("none"),
    NORMAL("normal"),
    UNEVEN("normal, uneven"),
    COUNTS("counts"),
    WAITS("waits"),
    LOGNORMAL("lognormal"),
    YES_NO("yes/no"),
    MOSTLY_ZERO("mostly zero"),
    SHARED_SEEDS("shared seeds"),
    NO_SIGNAL("no signal");

    final String title;

    Noise(String title) {
        this.title = title;
    }

    /** The true mean, from a response of about mean 0 and deviation 1. */
    double mean(double response) {
        return switch (this) {
            case NONE, NORMAL, UNEVEN, SHARED_SEEDS -> 20 + 3 * response;
            case COUNTS, WAITS, LOGNORMAL, MOSTLY_ZERO -> 2 * Math.exp(0.8 * Math.min(response, 3));
            case YES_NO -> 1 / (1 + Math.exp(0.7 - 1.5 * response));
            case NO_SIGNAL -> 20;
        };
    }

    /** One run, with a strength from 0 to 1 that is drawn for each problem. */
    double run(double mean, double[] point, double strength, long seed, SplittableRandom random) {
        double deviation = 0.1 * Math.pow(25, strength);
        return switch (this) {
            case NONE -> mean;
            case NORMAL, NO_SIGNAL -> mean + deviation * random.nextGaussian();
            case UNEVEN -> mean + deviation * Math.exp(2 * point[0] - 1) * random.nextGaussian();
            case COUNTS -> poisson(mean, random);
            case WAITS -> mean * gamma(1 + (int) (8 * strength * strength), random);
            case LOGNORMAL -> {
                double sigma = 0.2 + 0.8 * strength;
                yield mean * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
            }
            case YES_NO -> random.nextDouble() < mean ? 1 : 0;
            case MOSTLY_ZERO -> {
                double chance = mean / (mean + 6);
                yield random.nextDouble() < chance ? mean / chance * gamma(2, random) : 0;
            }
            case SHARED_SEEDS -> {
                SplittableRandom luck = new SplittableRandom(seed);
                double shared = luck.nextGaussian() + luck.nextGaussian() * Math.cos(3 * point[0]);
                yield mean + deviation * (shared + 0.4 * random.nextGaussian());
            }
        };
    }

    private static double poisson(double mean, SplittableRandom random) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** With a mean of 1. */
    private static double gamma(int shape, SplittableRandom random) {
        return DoubleStream.generate(random::nextExponential).limit(shape).sum() / shape;
    }
}
