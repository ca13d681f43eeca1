package org.understudy.engine.space;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;
import org.understudy.engine.internal.numeric.Seeds;

/** A point's identity: two points are the same if every input is equal, with -0 equal to 0. */
@Internal
public final class PointKey {
    private final double[] values;
    private final long hash;

    private PointKey(double[] point) {
        values = new double[point.length];
        long mixed = 0;
        for (int i = 0; i < point.length; i++) {
            values[i] = point[i] + 0.0; // Turns -0 into 0.
            mixed = Seeds.mix(mixed, Double.doubleToLongBits(values[i]));
        }
        hash = mixed;
    }

    public static PointKey of(double[] point) {
        return new PointKey(point);
    }

    public static PointKey of(List<Double> point) {
        return new PointKey(point.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** One point of {@code columns[input][point]}. */
    public static PointKey of(double[][] columns, int point) {
        return new PointKey(
                Arrays.stream(columns).mapToDouble(column -> column[point]).toArray());
    }

    public double value(int input) {
        return values[input];
    }

    public double[] toArray() {
        return values.clone();
    }

    public List<Double> toList() {
        return Arrays.stream(values).boxed().toList();
    }

    /** Evenly spread, and wide enough to stand for the point. */
    public long hash() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PointKey key && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
        return (int) hash;
    }
}
