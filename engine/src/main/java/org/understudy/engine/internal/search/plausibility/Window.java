package org.understudy.engine.internal.search.plausibility;

/** A target on a model's own scale, on which the output has a spread of about 1. A missing end is infinite. */
public record Window(double low, double high) {
    /** Anything further off is as good as this far, and squares stay finite. */
    private static final double FURTHEST = 1e6;

    /** A single value gets this width, since no search hits a number exactly. */
    private static final double LEAST_WIDTH = 1e-7;

    public static Window of(double low, double high) {
        double from = Math.min(low, FURTHEST);
        double to = Math.max(high, -FURTHEST);
        double padding = from == to ? LEAST_WIDTH / 2 : 0;
        return new Window(from - padding, to + padding);
    }

    double halfWidth() {
        return high / 2 - low / 2;
    }

    /** The change that brings a value at least a margin inside, or to the middle if there is less room. */
    double shortfall(double value, double margin) {
        double inside = Math.min(margin, halfWidth());
        return value < low + inside ? low + inside - value : value > high - inside ? high - inside - value : 0;
    }
}
