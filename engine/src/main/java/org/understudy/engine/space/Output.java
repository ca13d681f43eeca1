package org.understudy.engine.space;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;

/** One output of a simulation. */
public final class Output {
    private final String name;
    private final boolean deterministic;
    private final double min;
    private final double max;
    private final double tolerance;
    private final @Nullable OutputKind kind;
    private final FailureRule failure;

    @Internal
    public Output(String name, boolean deterministic, double min, double max, double tolerance) {
        this(name, deterministic, min, max, tolerance, null, FailureRule.NONE);
    }

    @Internal
    public Output(
            String name,
            boolean deterministic,
            double min,
            double max,
            double tolerance,
            @Nullable OutputKind kind,
            FailureRule failure) {
        if (kind != null && (min >= kind.max() || max <= kind.min())) {
            throw new IllegalArgumentException("Output \"" + name + "\" runs from " + min + " to " + max
                    + ", which its kind rules out. Change the bounds or the kind.");
        }
        if (!(min < max)) {
            throw new IllegalArgumentException(
                    "Output \"" + name + "\" runs from " + min + " to " + max + ". Give a min below the max.");
        }
        if (tolerance <= 0 || Double.isInfinite(tolerance)) {
            throw new IllegalArgumentException(
                    "Output \"" + name + "\" has a tolerance of " + tolerance + ". Give a finite number above 0.");
        }
        this.name = name;
        this.deterministic = deterministic;
        this.min = min;
        this.max = max;
        this.tolerance = tolerance;
        this.kind = kind;
        this.failure = failure;
    }

    /** With the default tolerance. */
    @Internal
    public Output(String name, boolean deterministic, double min, double max) {
        this(name, deterministic, min, max, Double.NaN);
    }

    public String name() {
        return name;
    }

    /** Whether equal inputs always give the same value, so that whatever a model misses is its own error. */
    public boolean deterministic() {
        return deterministic;
    }

    /** The least possible value, or negative infinity. */
    public double min() {
        return min;
    }

    /** The greatest possible value, or positive infinity. */
    public double max() {
        return max;
    }

    /** The error within which a point counts as recognised, or NaN for 5% of the observed range. */
    public double tolerance() {
        return tolerance;
    }

    /** The kind that the study declares; null if it leaves that to the runs. */
    public @Nullable OutputKind kind() {
        return kind;
    }

    @Internal
    public FailureRule failure() {
        return failure;
    }

    @Internal
    public Output withKind(@Nullable OutputKind declared) {
        return new Output(name, deterministic, min, max, tolerance, declared, failure);
    }

    @Internal
    public Output withFailure(FailureRule rule) {
        return new Output(name, deterministic, min, max, tolerance, kind, rule);
    }

    @Internal
    public static Output noisy(String name) {
        return new Output(name, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Internal
    public static Output exact(String name) {
        return new Output(name, true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** This output with other bounds, either of which may be infinite. */
    @Internal
    public Output within(double least, double most) {
        return new Output(name, deterministic, least, most, tolerance, kind, failure);
    }

    @Internal
    public Output withTolerance(double error) {
        return new Output(name, deterministic, min, max, error, kind, failure);
    }

    /** The nearest finite value that this output can take. */
    @Internal
    public double clamp(double value) {
        return Math.max(Math.max(min, -Double.MAX_VALUE), Math.min(Math.min(max, Double.MAX_VALUE), value));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Output that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Output" + parts();
    }

    private List<Object> parts() {
        return Arrays.asList(name, deterministic, min, max, tolerance, kind, failure);
    }
}
