package org.understudy.engine.internal.network;

import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Scratch;

/** One trained feed-forward network, with the state that lets its training go on. */
public final class Network implements Regressor {
    public static final String KIND = "network";
    private static final int UPDATE_ITERATIONS = 4;

    final Architecture shape;
    final double[] weights;
    /** The weight decay of each weight; empty if Adam trained it. */
    final double[] decays;

    final double misfit;

    Network(Architecture shape, double[] weights, double[] decays, double misfit) {
        if (weights.length != shape.weightCount()) {
            throw new IllegalArgumentException(weights.length + " weights for a network of " + shape.weightCount());
        }
        this.shape = shape;
        this.weights = weights;
        this.decays = decays;
        this.misfit = misfit;
    }

    public static Network read(Source source) {
        return new Network(Architecture.read(source), source.reals(), source.reals(), source.real());
    }

    @Override
    public void write(Sink sink) {
        shape.write(sink);
        sink.reals(weights).reals(decays).real(misfit);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, Scratch scratch) {
        Forward.run(shape, weights, features, size, values, scratch);
    }

    @Override
    public Network updated(Samples samples, long seed, Pace pace) {
        return decays.length == 0
                ? Adam.refine(this, samples, new SplittableRandom(seed), pace)
                : LevenbergMarquardt.refine(this, samples, UPDATE_ITERATIONS, pace);
    }
}
