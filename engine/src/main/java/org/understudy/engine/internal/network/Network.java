package org.understudy.engine.internal.network;

import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.onnx.Tensor;

/** One trained feed-forward network. Its weights have no decays if Adam trained it. */
public final class Network implements Regressor {
    public static final String KIND = "network";
    private static final int UPDATE_ITERATIONS = 3; // A bound on the cost of a warm start.

    final Architecture shape;
    final Weights weights;

    Network(Architecture shape, Weights weights) {
        if (weights.values.length != shape.weightCount()) {
            throw new IllegalArgumentException(
                    weights.values.length + " weights for a network of " + shape.weightCount());
        }
        this.shape = shape;
        this.weights = weights;
    }

    public static Network read(BinaryReader in) {
        return new Network(Architecture.read(in), Weights.read(in));
    }

    @Override
    public void write(BinaryWriter out) {
        shape.write(out);
        weights.write(out);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        Forward.run(shape, weights.values, features, size, values, buffers);
    }

    @Override
    public Tensor export(Tensor features) {
        return Forward.export(shape, weights.values, features);
    }

    @Override
    public double[] gradient(double[] point) {
        return shape.pass(1).byFeatures(weights.values, point);
    }

    @Override
    public Network updated(Samples samples, long seed, Progress progress) {
        return weights.decays.length == 0
                ? Adam.refine(this, samples, new SplittableRandom(seed), progress)
                : refined(samples, UPDATE_ITERATIONS, progress);
    }

    Network refined(Samples samples, int iterations, Progress progress) {
        return new Network(
                shape,
                LevenbergMarquardt.refine(
                        shape, weights, samples.thinned(Networks.MOST_SECOND_ORDER_POINTS), iterations, progress));
    }
}
