package org.understudy.engine.internal.numeric;

/** Student's t distribution, written here so that the engine's jar needs no other. */
public final class StudentT {
    // Beyond this it is the normal distribution to six digits, and the continued fraction only gets slower.
    private static final double MOST_FREEDOM = 1e6;

    private final double freedom;
    private final double logBeta;

    public StudentT(double degreesOfFreedom) {
        freedom = Math.min(degreesOfFreedom, MOST_FREEDOM);
        logBeta = Gamma.log(freedom / 2) + Gamma.log(0.5) - Gamma.log(freedom / 2 + 0.5);
    }

    /** The probability of a value below t. */
    public double below(double t) {
        double tail = bothTails(t) / 2;
        return t < 0 ? tail : 1 - tail;
    }

    /** The t for which the interval from -t to t has the given probability. */
    public double halfWidth(double level) {
        // The tails are convex in t, so Newton's steps from 0 rise to the root without passing it.
        double t = 0;
        for (int step = 0; step < 200; step++) {
            double move = (bothTails(t) - (1 - level)) / (2 * density(t));
            t += move;
            if (move <= 1e-12 * t) {
                break;
            }
        }
        return t;
    }

    private double density(double t) {
        return Math.exp(-(freedom + 1) / 2 * Math.log1p(t * t / freedom) - logBeta) / Math.sqrt(freedom);
    }

    /** The regularised incomplete beta function at ν / (ν + t²), with shapes ν / 2 and 1 / 2. */
    private double bothTails(double t) {
        double x = 1 / (1 + t * t / freedom);
        double rest = 1 / (1 + freedom / (t * t));
        double a = freedom / 2;
        double front = Math.exp(a * Math.log(x) - logBeta) * Math.sqrt(rest);
        return x < (a + 1) / (a + 2.5) ? front * fraction(a, 0.5, x) / a : 1 - 2 * front * fraction(0.5, a, rest);
    }

    /** The incomplete beta function's continued fraction, by Lentz's method. */
    private static double fraction(double a, double b, double x) {
        double value = 1;
        double upper = 1;
        double lower = 0;
        for (int term = 1; term < 10_000; term++) {
            int m = term / 2;
            double numerator =
                    x * (term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) / ((a + term - 1) * (a + term));
            lower = 1 / (1 + numerator * lower);
            upper = 1 + numerator / upper;
            value *= upper * lower;
            if (term % 2 == 1 && Math.abs(upper * lower - 1) < 1e-14) {
                break;
            }
        }
        return 1 / value;
    }
}
