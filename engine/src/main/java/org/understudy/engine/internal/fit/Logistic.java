package org.understudy.engine.internal.fit;

import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * A regressor of the log odds, for an output between two bounds. It is fitted by iteratively reweighted least squares on
 * the binomial quasi-likelihood: R. W. M. Wedderburn (1974), "Quasi-likelihood functions, generalized linear models, and
 * the Gauss-Newton method", Biometrika 61(3).
 *
 * @param low with {@code high}, the bounds, standardised
 */
public record Logistic(Regressor logOdds, double low, double high) implements Regressor {
    public static final String KIND = "logistic";

    /** The log odds that make one unit of the inner regressor, whose priors expect targets of about that spread. */
    private static final double UNIT = 2;

    /** Closer to a bound than this share, a point's weight would vanish. */
    private static final double LEAST_SHARE = 1e-4;

    /** The first guesses are crude, and a step from one that is sure and wrong overshoots. */
    private static final double LEAST_FIRST_SHARE = 0.05;

    private static final int ROUNDS = 4; // A judgement: Newton's method has settled by then.

    /** The given learner, on the log odds. */
    public static Learner learner(Learner inner, double low, double high) {
        return Learner.of(inner.family(), inner.description() + ", of the log odds", (samples, seed, progress) -> {
            Samples first = working(samples, samples.anchors, low, high, LEAST_FIRST_SHARE);
            Regressor fit = new Logistic(inner.fit(first, seed, progress), low, high);
            for (int round = 0; round < ROUNDS && !progress.shouldStop(); round++) {
                fit = fit.updated(samples, seed, progress);
            }
            return fit;
        });
    }

    /** The targets as log odds, with the link made linear at the given means. */
    private static Samples working(Samples samples, double[] means, double low, double high, double least) {
        int size = samples.size();
        double span = high - low;
        double[] shares = Statistics.tabulate(size, i -> Statistics.clamp((means[i] - low) / span, least, 1 - least));
        double[] slopes = Statistics.tabulate(size, i -> UNIT * shares[i] * (1 - shares[i]));
        // A share varies less than a yes/no result of the same mean.
        double dispersion = Math.min(
                1,
                UNIT
                        * VectorOps.dot(samples.noise, samples.counts, 0, size)
                        / span
                        / span
                        / VectorOps.sum(slopes, size));
        return new Samples(
                samples.features,
                samples.groups,
                Statistics.tabulate(
                        size,
                        i -> Math.log(shares[i] / (1 - shares[i])) / UNIT
                                + ((samples.targets[i] - low) / span - shares[i]) / slopes[i]),
                Statistics.tabulate(size, i -> dispersion / (UNIT * slopes[i] * samples.counts[i])),
                samples.misfitShare);
    }

    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        Samples working = working(
                samples,
                Predictor.inBlocks(this::predict, samples.features, samples.size(), progress),
                low,
                high,
                LEAST_SHARE);
        return new Logistic(logOdds.updated(working, seed, progress), low, high);
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        logOdds.predict(features, size, values, buffers);
        for (int i = 0; i < size; i++) {
            values[i] = low + (high - low) * share(values[i]);
        }
    }

    @Override
    public Tensor export(Tensor features) {
        return logOdds.export(features).times(UNIT).logistic().times(high - low).plus(low);
    }

    @Override
    public double[] gradient(double[] point) {
        double share = share(logOdds.predict(Statistics.columns(point), 1)[0]);
        double[] gradient = logOdds.gradient(point);
        VectorOps.scale(gradient, (high - low) * UNIT * share * (1 - share), 0, gradient.length);
        return gradient;
    }

    private static double share(double latent) {
        return 1 / (1 + Math.exp(-UNIT * latent));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void write(BinaryWriter out) {
        logOdds.write(out.text(logOdds.kind()));
        out.real(low).real(high);
    }
}
