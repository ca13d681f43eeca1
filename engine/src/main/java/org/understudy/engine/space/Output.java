package org.understudy.engine.space;

/**
 * One output of a simulation.
 *
 * @param deterministic equal inputs always give the same value, so whatever a model misses is its own error
 * @param min the least possible value, or negative infinity
 * @param max the greatest possible value, or positive infinity
 * @param tolerance the error within which a point counts as recognised, or NaN for 5% of the observed range
 */
public record Output(String name, boolean deterministic, double min, double max, double tolerance) {
    public Output {
        if (!(min < max)) {
            throw new IllegalArgumentException(
                    "Output \"" + name + "\" runs from " + min + " to " + max + ". Give a min below the max.");
        }
        if (tolerance <= 0 || Double.isInfinite(tolerance)) {
            throw new IllegalArgumentException(
                    "Output \"" + name + "\" has a tolerance of " + tolerance + ". Give a finite number above 0.");
        }
    }

    /** With the default tolerance. */
    public Output(String name, boolean deterministic, double min, double max) {
        this(name, deterministic, min, max, Double.NaN);
    }

    public static Output noisy(String name) {
        return new Output(name, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Output exact(String name) {
        return new Output(name, true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** This output with other bounds, either of which may be infinite. */
    public Output within(double least, double most) {
        return new Output(name, deterministic, least, most, tolerance);
    }

    public Output withTolerance(double error) {
        return new Output(name, deterministic, min, max, error);
    }

    /** The nearest finite value that this output can take. */
    public double clamp(double value) {
        return Math.max(Math.max(min, -Double.MAX_VALUE), Math.min(Math.min(max, Double.MAX_VALUE), value));
    }
}
