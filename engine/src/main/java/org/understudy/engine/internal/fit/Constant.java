package org.understudy.engine.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Scratch;
import org.understudy.engine.internal.numeric.Statistics;

/** The weighted mean of the targets: what is left when no input can be shown to matter. */
public record Constant(double value) implements Regressor {
    public static final String KIND = "constant";

    /** Fits at once, so that even a training that is stopped at its start has an answer. */
    public static Fit fit(Samples samples) {
        double sum = Kernels.sum(samples.targets, samples.size());
        double[] heldOut = Statistics.tabulate(
                samples.size(), row -> (sum - samples.targets[row]) / Math.max(1, samples.size() - 1));
        return new Fit(KIND, "the mean of the points", List.of(new Constant(sum / samples.size())), heldOut);
    }

    @Override
    public void predict(double[][] features, int size, double[] values, Scratch scratch) {
        Arrays.fill(values, 0, size, value);
    }

    @Override
    public Regressor updated(Samples samples, long seed, Pace pace) {
        return new Constant(Statistics.mean(samples.targets));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void write(Sink sink) {
        sink.real(value);
    }
}
