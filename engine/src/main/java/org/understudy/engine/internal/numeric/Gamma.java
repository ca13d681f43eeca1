package org.understudy.engine.internal.numeric;

/** The gamma function's logarithm and its first two derivatives, by recurrence and Stirling's series. */
public final class Gamma {
    private static final double SERIES_FROM = 12; // Derived: from here the terms left out are below 1e-12.

    private Gamma() {}

    public static double log(double x) {
        double product = 1;
        for (; x < SERIES_FROM; x++) {
            product *= x;
        }
        double s = 1 / (x * x);
        double series = (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / x;
        return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
    }

    public static double digamma(double x) {
        double shift = 0;
        for (; x < SERIES_FROM; x++) {
            shift -= 1 / x;
        }
        double s = 1 / (x * x);
        return shift + Math.log(x) - 0.5 / x - s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240)));
    }

    public static double trigamma(double x) {
        double shift = 0;
        for (; x < SERIES_FROM; x++) {
            shift += 1 / (x * x);
        }
        double s = 1 / (x * x);
        return shift + 1 / x + s / 2 + s / x * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s / 30)));
    }
}
