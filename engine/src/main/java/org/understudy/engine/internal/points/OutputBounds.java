package org.understudy.engine.internal.points;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;

/**
 * The values that an output can take, by its declared bounds and by its kind.
 *
 * @param kind declared, or else assumed from the runs; null in format 1
 */
public record OutputBounds(Output output, @Nullable OutputKind kind) {
    public double min() {
        return kind == null || kind.min() >= output.max() ? output.min() : Math.max(output.min(), kind.min());
    }

    public double max() {
        return kind == null || kind.max() <= output.min() ? output.max() : Math.min(output.max(), kind.max());
    }

    /** The nearest finite value within them. */
    public double clamp(double value) {
        return output.clamp(Statistics.clamp(value, min(), max()));
    }

    /** Whether nothing but the signs and sizes of the runs so far speaks for them. */
    public boolean areGuessed() {
        return output.kind() == null && (kind == OutputKind.NON_NEGATIVE || kind == OutputKind.SHARE);
    }

    /** The same for the end of an interval far from the runs, where a bound that they merely suggested may not hold. */
    public double clampFarFromRuns(double value) {
        return areGuessed() ? output.clamp(value) : clamp(value);
    }

    public boolean isWhole() {
        return kind != null && kind.isWhole();
    }
}
