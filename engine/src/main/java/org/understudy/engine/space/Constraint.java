package org.understudy.engine.space;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Limits on a weighted sum of numeric inputs, by name. A missing limit is infinite. */
public record Constraint(Map<String, Double> terms, double min, double max) {
    public Constraint {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    }
}
