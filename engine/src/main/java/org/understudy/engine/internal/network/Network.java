package org.understudy.engine.internal.network;

import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Scratch;

/** One trained feed-forward network. Its weights have no decays if Adam trained it. */
public final class Network implements Regressor {
    public static final String KIND = "network";
    private static final int UPDATE_ITERATIONS = 3;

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

    public static Network read(Source source) {
        return new Network(Architecture.read(source), Weights.read(source));
    }

    @Override
    public void write(Sink sink) {
        shape.write(sink);
        weights.write(sink);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, Scratch scratch) {
        Forward.run(shape, weights.values, features, size, values, scratch);
    }

    @Override
    public double[] gradient(double[] point) {
        return shape.pass(1).byFeatures(weights.values, point);
    }

    @Override
    public Network updated(Samples samples, long seed, Pace pace) {
        return weights.decays.length == 0
                ? Adam.refine(this, samples, new SplittableRandom(seed), pace)
                : refined(samples, UPDATE_ITERATIONS, pace);
    }

    Network refined(Samples samples, int iterations, Pace pace) {
        return new Network(
                shape,
                LevenbergMarquardt.refine(
                        shape, weights, samples.thinned(Networks.MOST_SECOND_ORDER_POINTS), iterations, pace));
    }
}
