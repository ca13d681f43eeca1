package org.understudy.engine.search;

import java.util.Arrays;
import java.util.List;

/**
 * A point to simulate, how often, and why.
 *
 * @param streams with common random numbers, the number in the {@link SeedSequence} of each replication's seed; otherwise none
 */
public record Suggestion(List<Double> inputs, int replications, String reason, List<Integer> streams) {
    public Suggestion {
        inputs = List.copyOf(inputs);
        streams = List.copyOf(streams);
    }

    public static Suggestion of(double[] point, int replications, String reason) {
        return new Suggestion(Arrays.stream(point).boxed().toList(), replications, reason, List.of());
    }

    public Suggestion withStreams(List<Integer> numbers) {
        return new Suggestion(inputs, replications, reason, numbers);
    }

    public double[] point() {
        return inputs.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
