package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * A kriging predictor: the link of a constant plus weighted covariances with the training points. See C. E. Rasmussen
 * and C. K. I. Williams (2006), "Gaussian Processes for Machine Learning", MIT Press.
 */
public final class Kriging implements Regressor {
    public static final String KIND = "kriging";
    /** Past this it rests on an even sample of the points, since its cost grows with their cube. */
    public static final int MOST_POINTS = 2000;

    private static final int MOST_POINTS_TO_RETUNE = 400; // A bound on the cost of a warm start.
    // Derived: this share of normal residuals lies within one deviation, so the quantile is a robust variance.
    private static final double ONE_SIGMA_SHARE = 0.68;

    private static final double MOST_PARAMETER = 30; // Beyond every limit of the prior.

    private final double[][] features;
    private final Covariance covariance;
    private final double[] weights;
    private final double mean;
    private final double skew;

    private Kriging(double[][] features, Covariance covariance, double[] weights, double mean, double skew) {
        this.features = features;
        this.covariance = covariance;
        this.weights = weights;
        this.mean = mean;
        this.skew = skew;
    }

    static Kriging of(Kernel kernel, Samples samples, double[] parameters, Progress progress) {
        Likelihood likelihood =
                new Likelihood(kernel, anchored(kernel, samples.thinned(MOST_POINTS), parameters, progress));
        return of(likelihood, likelihood.at(parameters, progress));
    }

    /** With the anchors moved to where these parameters put the true means: a Gauss-Newton step towards the mode. */
    static Samples anchored(Kernel kernel, Samples samples, double[] parameters, Progress progress) {
        if (!kernel.skewed || !samples.isNoisy()) {
            return samples;
        }
        Likelihood likelihood = new Likelihood(kernel, samples);
        return samples.withAnchors(likelihood.smoothed(likelihood.at(parameters, progress)));
    }

    static Kriging of(Likelihood likelihood, Likelihood.State state) {
        // Real detail that the process smooths away shifts the mean on the way back through a curved link.
        double[] residuals = Statistics.tabulate(
                state.weights.length,
                i -> likelihood.samples.misfitIsNoise
                        ? 0
                        : state.weights[i] * (state.nuggets[i] - state.latent.noise[i]));
        double shift = state.latent.skew
                * Statistics.quantile(
                        Arrays.stream(residuals).map(Statistics::square).toArray(), ONE_SIGMA_SHARE)
                / 2;
        return new Kriging(
                likelihood.samples.features, state.covariance, state.weights, state.mean + shift, state.latent.skew);
    }

    public static Kriging read(BinaryReader in) {
        double[][] features = in.columns();
        Kernel kernel = Kernel.read(in);
        double[] parameters = in.reals();
        BinaryReader.require(
                parameters.length == kernel.parameterCount()
                        && Arrays.stream(parameters).allMatch(value -> Math.abs(value) < MOST_PARAMETER),
                "a kernel's parameters are unsound");
        return new Kriging(features, new Covariance(kernel, parameters, features), in.reals(), in.real(), in.real());
    }

    @Override
    public void write(BinaryWriter out) {
        covariance.kernel.write(out.table(features));
        out.reals(covariance.parameters).reals(weights).real(mean).real(skew);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] points, int size, double[] values, RowBuffers buffers) {
        double[][] placed = buffers.rows(0, features.length);
        double[][] work = buffers.wideRows(Covariance.WORK_ROWS + 1, weights.length);
        double[] row = work[Covariance.WORK_ROWS];
        covariance.place(points, size, placed);
        for (int point = 0; point < size; point++) {
            covariance.row(placed, point, weights.length, row, work);
            values[point] = OutputLink.apply(skew, mean + VectorOps.dot(row, weights, 0, weights.length));
        }
    }

    @Override
    public Tensor export(Tensor points) {
        return OutputLink.export(skew, covariance.export(points).dot(weights, 0).plus(mean));
    }

    @Override
    public double[] gradient(double[] point) {
        int size = weights.length;
        double[][] placed = new double[point.length][1];
        double[] row = new double[size];
        covariance.place(Statistics.columns(point), 1, placed);
        covariance.row(placed, 0, size, row, new double[Covariance.WORK_ROWS][size]);
        double link = OutputLink.slope(skew, mean + VectorOps.dot(row, weights, 0, size));
        CovarianceDerivatives derivatives = new CovarianceDerivatives(size);
        double[] gradient = new double[point.length];
        for (int first = 0; first < point.length; first = covariance.end(first)) {
            derivatives.measure(covariance, placed, 0, first, row, size);
            for (int feature = first; feature < covariance.end(first); feature++) {
                for (int i = 0; i < size; i++) {
                    gradient[feature] += weights[i]
                            * derivatives.bySquare[i]
                            * (placed[feature][0] - covariance.support[feature][i]);
                }
                gradient[feature] *= 2
                        * link
                        * covariance.scales[feature]
                        * InputWarp.slope(covariance.warps[feature], point[feature]);
            }
        }
        return gradient;
    }

    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        int steps = samples.size() > MOST_POINTS_TO_RETUNE ? 0 : 1;
        return of(
                covariance.kernel,
                samples,
                steps == 0
                        ? parameters()
                        : KrigingLearner.refine(covariance.kernel, samples, parameters(), steps, progress),
                progress);
    }

    double[] parameters() {
        return covariance.parameters;
    }
}
