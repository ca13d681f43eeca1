package org.understudy.engine.space;

/** Which values a single run of an output can give. */
public enum OutputKind {
    /** 0 or 1. */
    YES_NO(0, 1),
    /** A whole number from 0 up. */
    COUNT(0, Double.POSITIVE_INFINITY),
    /** From 0 to 1. */
    SHARE(0, 1),
    NON_NEGATIVE(0, Double.POSITIVE_INFINITY),
    UNBOUNDED(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final double min;
    private final double max;

    OutputKind(double min, double max) {
        this.min = min;
        this.max = max;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Whether runs give whole numbers only. */
    public boolean isWhole() {
        return this == YES_NO || this == COUNT;
    }
}
