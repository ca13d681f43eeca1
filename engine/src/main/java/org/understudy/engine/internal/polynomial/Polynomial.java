package org.understudy.engine.internal.polynomial;

import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Scratch;
import org.understudy.engine.internal.numeric.Statistics;

/** A fitted polynomial. */
public final class Polynomial implements Regressor {
    public static final String KIND = "polynomial";
    static final int MOST_POINTS = 1500;

    final Expansion expansion;
    final Weights weights;

    Polynomial(Expansion expansion, Weights weights) {
        this.expansion = expansion;
        this.weights = weights;
    }

    public static Polynomial read(Source source) {
        return new Polynomial(Expansion.read(source), Weights.read(source));
    }

    @Override
    public void write(Sink sink) {
        expansion.write(sink);
        weights.write(sink);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, Scratch scratch) {
        expansion.sum(weights.values, features, size, values, scratch);
        OutputLink.apply(expansion.skew(weights.values), values, values, size);
    }

    @Override
    public double[] gradient(double[] point) {
        Scratch scratch = new Scratch(1);
        double[] sum = new double[1];
        double[] slopes = new double[point.length];
        expansion.sum(weights.values, Statistics.columns(point), 1, sum, scratch);
        expansion.slopes(weights.values, 0, slopes, scratch);
        double link = OutputLink.slope(expansion.skew(weights.values), sum[0]);
        return Statistics.tabulate(
                point.length, f -> link * slopes[f] * InputWarp.slope(expansion.bend(weights.values, f), point[f]));
    }

    @Override
    public Polynomial updated(Samples samples, long seed, Pace pace) {
        return refined(samples.thinned(MOST_POINTS), 4, pace);
    }

    Polynomial refined(Samples samples, int iterations, Pace pace) {
        return new Polynomial(expansion, LevenbergMarquardt.refine(expansion, weights, samples, iterations, pace));
    }
}
