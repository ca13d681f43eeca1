package org.understudy.engine.space;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;

/**
 * The quantity to minimise or maximise: a weighted sum of outputs and inputs, by name.
 *
 * @param quantile of the single runs of its one output; null for the expected value
 */
@Internal
public record Objective(
        Map<String, Double> terms, Goal goal, @Nullable Double quantile) {
    /** Which way is better. */
    public enum Goal {
        MINIMIZE,
        MAXIMIZE
    }

    public Objective {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    }

    public Objective(Map<String, Double> terms, Goal goal) {
        this(terms, goal, null);
    }

    public static Objective of(Space space, String output, Goal goal) {
        if (space.outputIndex(output) < 0) {
            throw new IllegalArgumentException("The objective \"" + output + "\" is no output. Use one of: "
                    + space.outputs().stream().map(Output::name).collect(Collectors.joining(", ")) + ".");
        }
        return new Objective(Map.of(output, 1.0), goal);
    }

    /** The factor that turns this objective into one to minimise. */
    public int sign() {
        return goal == Goal.MINIMIZE ? 1 : -1;
    }

    /** The weight of an input or output, 0 if it has no part in the objective. */
    public double weight(String name) {
        return terms.getOrDefault(name, 0.0);
    }
}
