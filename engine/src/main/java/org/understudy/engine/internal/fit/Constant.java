package org.understudy.engine.internal.fit;

import java.util.Arrays;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/** The mean of the targets: what is left when no input can be shown to matter. */
public record Constant(double value) implements Regressor {
    public static final String KIND = "constant";

    /** Fits at once, so that even a training that is stopped at its start has an answer. */
    public static final Learner LEARNER = Learner.of(
            KIND,
            "the mean of the points",
            (samples, seed, progress) -> new Constant(Statistics.mean(samples.targets)));

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        Arrays.fill(values, 0, size, value);
    }

    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        return new Constant(Statistics.mean(samples.targets));
    }

    @Override
    public Tensor export(Tensor features) {
        return features.filled(value);
    }

    @Override
    public double[] gradient(double[] point) {
        return new double[point.length];
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void write(BinaryWriter out) {
        out.real(value);
    }
}
