package org.understudy.engine.internal.polynomial;

import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/** A fitted polynomial. */
public final class Polynomial implements Regressor {
    public static final String KIND = "polynomial";
    // Bounds on cost.
    static final int MOST_POINTS = 1500;
    private static final int UPDATE_STEPS = 4;

    final Expansion expansion;
    final Weights weights;

    Polynomial(Expansion expansion, Weights weights) {
        this.expansion = expansion;
        this.weights = weights;
    }

    public static Polynomial read(BinaryReader in) {
        return new Polynomial(Expansion.read(in), Weights.read(in));
    }

    @Override
    public void write(BinaryWriter out) {
        expansion.write(out);
        weights.write(out);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        expansion.sum(weights.values, features, size, values, buffers);
        OutputLink.apply(expansion.skew(weights.values), values, values, size);
    }

    @Override
    public Tensor export(Tensor features) {
        return OutputLink.export(expansion.skew(weights.values), expansion.export(weights.values, features));
    }

    @Override
    public double[] gradient(double[] point) {
        RowBuffers buffers = new RowBuffers(1);
        double[] sum = new double[1];
        double[] slopes = new double[point.length];
        expansion.sum(weights.values, Statistics.columns(point), 1, sum, buffers);
        expansion.slopes(weights.values, 0, slopes, buffers);
        double link = OutputLink.slope(expansion.skew(weights.values), sum[0]);
        return Statistics.tabulate(
                point.length, f -> link * slopes[f] * InputWarp.slope(expansion.warp(weights.values, f), point[f]));
    }

    @Override
    public Polynomial updated(Samples samples, long seed, Progress progress) {
        return refined(samples.thinned(MOST_POINTS), UPDATE_STEPS, progress);
    }

    Polynomial refined(Samples samples, int iterations, Progress progress) {
        return new Polynomial(expansion, LevenbergMarquardt.refine(expansion, weights, samples, iterations, progress));
    }
}
