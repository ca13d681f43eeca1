package org.understudy.engine.space;

/**
 * One output of a simulation.
 *
 * @param deterministic equal inputs always give the same value, so whatever a model misses is its own error
 * @param min the least possible value, or negative infinity
 * @param max the greatest possible value, or positive infinity
 */
public record Output(String name, boolean deterministic, double min, double max) {
    public Output {
        if (!(min < max)) {
            throw new IllegalArgumentException(
                    "Output \"" + name + "\" runs from " + min + " to " + max + ". Give a min below the max.");
        }
    }

    public static Output noisy(String name) {
        return new Output(name, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Output exact(String name) {
        return new Output(name, true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The nearest finite value that this output can take. */
    public double clamp(double value) {
        return Math.max(Math.max(min, -Double.MAX_VALUE), Math.min(Math.min(max, Double.MAX_VALUE), value));
    }
}
