package org.understudy.engine.space;

import java.util.List;
import org.understudy.engine.Internal;

/**
 * The values of an output that stand for a failed run, and not for a result.
 *
 * @param atMost so does every value up to this; negative infinity for none
 * @param atLeast so does every value from this up; positive infinity for none
 */
@Internal
public record FailureRule(List<Double> values, double atMost, double atLeast) {
    public static final FailureRule NONE =
            new FailureRule(List.of(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public FailureRule {
        values = List.copyOf(values);
    }

    /** False for NaN, which is a missing value. */
    public boolean matches(double value) {
        for (double code : values) {
            if (code == value) {
                return true;
            }
        }
        return value <= atMost || value >= atLeast;
    }
}
