package org.understudy.engine.search;

import java.util.Arrays;
import java.util.List;

/** A point to simulate, how often, and why. */
public record Suggestion(List<Double> inputs, int replications, String reason) {
    public Suggestion {
        inputs = List.copyOf(inputs);
    }

    public static Suggestion of(double[] point, int replications, String reason) {
        return new Suggestion(Arrays.stream(point).boxed().toList(), replications, reason);
    }

    public double[] point() {
        return inputs.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
