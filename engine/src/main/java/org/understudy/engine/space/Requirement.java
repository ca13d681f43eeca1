package org.understudy.engine.space;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;

/**
 * Limits that an output must keep to, with at least this probability. A missing limit is infinite.
 *
 * @param share of single runs that must lie within the limits; null if the expected value must
 */
@Internal
public record Requirement(
        String output,
        double min,
        double max,
        double probability,
        @Nullable Double share) {

    public Requirement(String output, double min, double max, double probability) {
        this(output, min, max, probability, null);
    }
}
