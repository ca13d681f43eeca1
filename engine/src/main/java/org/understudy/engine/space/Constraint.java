package org.understudy.engine.space;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.understudy.engine.Internal;

/** Limits on a weighted sum of numeric inputs, by name. A missing limit is infinite. */
@Internal
public record Constraint(Map<String, Double> terms, double min, double max) {
    public Constraint {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    }
}
