package org.understudy.engine.filter;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.StudentT;

/** An objective's value at each of some points, and how far that may be off. */
final class Estimates {
    final double[] means;
    /** In units of the spread. */
    final double[] scales;

    final double spread;
    /** Null if the values are exact. */
    private final @Nullable StudentT errors;

    Estimates(double[] means, double spread, @Nullable StudentT errors) {
        this.means = means;
        this.spread = spread;
        this.errors = errors;
        scales = new double[means.length];
    }

    /** That the true value is below the limit, or above it if the sign is negative. */
    double chance(int point, int sign, double limit) {
        if (Double.isInfinite(limit)) {
            return sign * limit > 0 ? 1 : 0;
        }
        double margin = sign * (limit - means[point]);
        return errors == null ? (margin > 0 ? 1 : 0) : errors.below(margin / spread / scales[point]);
    }
}
