package org.understudy.engine.internal.numeric;

/** The standard normal distribution, with a relative error below 1e-6 far into the tails. */
public final class Normal {
    private Normal() {}

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    public static double below(double z) {
        double tail = density(z) * millsRatio(Math.abs(z));
        return z < 0 ? tail : 1 - tail;
    }

    /** The z below which this share lies; infinite at 0 and 1. */
    public static double quantile(double share) {
        double tail = Math.min(share, 1 - share);
        if (tail <= 0) {
            return share <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        // The log of the tail is concave, so Newton's steps from beyond the root fall to it without passing it.
        double z = Math.sqrt(-2 * Math.log(2 * tail));
        for (double move = -1; move < -1e-7; z += move) {
            double ratio = millsRatio(Math.max(0, z));
            move = (Math.log(ratio / tail / Math.sqrt(2 * Math.PI)) - z * z / 2) * ratio;
        }
        return share < 0.5 ? -z : z;
    }

    /** The expected value of {@code max(0, z + Z)}. */
    public static double expectedGain(double z) {
        double size = Math.min(Math.abs(z), 40);
        return Math.max(z, 0) + density(size) * (1 - size * millsRatio(size));
    }

    /** The upper tail over the density: by a series near 0, and by Laplace's continued fraction further out. */
    private static double millsRatio(double z) {
        if (z < 3) {
            double term = z;
            double sum = z;
            for (int k = 3; term > 1e-12; k += 2) {
                term *= z * z / k;
                sum += term;
            }
            return 0.5 / density(z) - sum;
        }
        double fraction = z;
        for (int k = 20; k > 0; k--) {
            fraction = z + k / fraction;
        }
        return 1 / fraction;
    }
}
