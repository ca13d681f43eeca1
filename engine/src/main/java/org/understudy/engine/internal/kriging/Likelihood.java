package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The negative log likelihood of samples under a kernel, with its gradient and curvature, in buffers of its own. See,
 * for the average information, A. R. Gilmour, R. Thompson and B. R. Cullis (1995), "Average information REML: an
 * efficient algorithm for variance parameter estimation in linear mixed models", Biometrics 51(4), 1440–1450.
 */
final class Likelihood {
    // Set by rounding: the first jitter, its growth while factoring fails, and a finite-difference step.
    private static final double JITTER = 1e-13;
    private static final double STEP = 1e-5;
    private static final int JITTER_GROWTH = 100;

    final Samples samples;
    final Cholesky factor;

    private final Kernel kernel;
    private final VarianceComponents terms;
    private final int size;
    /** The covariances, in both triangles. */
    private final double[][] matrix;

    private final double[][] work;
    private double[][] lower = {};
    private double[][] inverse = {};

    Likelihood(Kernel kernel, Samples samples) {
        this(kernel, samples, VarianceComponents.NONE);
    }

    Likelihood(Kernel kernel, Samples samples, VarianceComponents terms) {
        this.terms = terms;
        this.kernel = kernel;
        this.samples = samples;
        size = samples.size();
        factor = new Cholesky(size);
        matrix = new double[size][size];
        work = new double[Covariance.WORK_ROWS][size];
    }

    /** The process given the samples. It holds for {@link #factor} and {@link #differentiate} until the next call. */
    static final class State {
        final Covariance covariance;
        final LatentTargets latent;
        final double mean;
        final double[] weights;
        final double[] nuggets;
        final double cost;

        private State(
                Covariance covariance,
                LatentTargets latent,
                double mean,
                double[] weights,
                double[] nuggets,
                double cost) {
            this.covariance = covariance;
            this.latent = latent;
            this.mean = mean;
            this.weights = weights;
            this.nuggets = nuggets;
            this.cost = cost;
        }
    }

    State at(double[] parameters) {
        return at(parameters, Progress.UNWATCHED);
    }

    State at(double[] parameters, Progress progress) {
        Covariance covariance = new Covariance(kernel, parameters, samples.features);
        LatentTargets latent = new LatentTargets(samples, parameters[Kernel.OUTPUT_WARP]);
        for (int i = 0; i < size; i++) {
            progress.checkpoint();
            covariance.row(covariance.support, i, i + 1, matrix[i], work);
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        double misfit = Math.exp(parameters[Kernel.MISFIT]);
        double[] nuggets = Statistics.tabulate(size, i -> latent.nugget(i, misfit));
        double[][] total = terms.addedTo(matrix, parameters);
        double jitter = JITTER * size * covariance.variance;
        do {
            for (int i = 0; i < size; i++) {
                nuggets[i] += jitter;
            }
            jitter *= JITTER_GROWTH;
            if (!Double.isFinite(jitter)) {
                throw new IllegalStateException("The covariances are not finite.");
            }
        } while (!factor.tryFactor(total, nuggets, progress::checkpoint));

        double[] ones = Statistics.tabulate(size, i -> 1);
        factor.solve(ones);
        double mean = VectorOps.dot(ones, latent.targets, 0, size) / VectorOps.sum(ones, size);
        double[] centred = Statistics.tabulate(size, i -> latent.targets[i] - mean);
        double[] weights = centred.clone();
        factor.solve(weights);
        double cost = (VectorOps.dot(centred, weights, 0, size) + factor.logDeterminant()) / 2
                + latent.logJacobian
                + terms.costOfReplications(samples, latent, misfit);
        return new State(covariance, latent, mean, weights, nuggets, cost);
    }

    /**
     * With α the weights and Kₚ the derivative by a parameter, writes the gradient {@code (tr K⁻¹Kₚ - αᵀKₚα) / 2} and the
     * average information {@code (Kₚα)ᵀK⁻¹(Kᵩα) / 2}, a curvature that costs little more.
     */
    void differentiate(State state, double[] gradient, double[][] curvature) {
        if (lower.length == 0) {
            lower = new double[size][size];
            inverse = new double[size][size];
        }
        factor.invert(lower, inverse);
        int count = gradient.length;
        double[] traces = new double[count];
        double[][] products = new double[count][size];
        offDiagonal(state, traces, products);

        double[] parameters = state.covariance.parameters;
        double misfit = Math.exp(parameters[Kernel.MISFIT]);
        LatentTargets moved = new LatentTargets(samples, parameters[Kernel.OUTPUT_WARP] + STEP);
        for (int i = 0; i < size; i++) {
            double[] diagonal = {
                state.covariance.variance * (1 + JITTER * size),
                misfit * state.latent.misfitShare[i],
                (moved.nugget(i, misfit) - state.latent.nugget(i, misfit)) / STEP
            };
            for (int p = Kernel.VARIANCE; p <= Kernel.OUTPUT_WARP; p++) {
                traces[p] += inverse[i][i] * diagonal[p];
                products[p][i] += diagonal[p] * state.weights[i];
            }
            // The output's warp also moves the targets, which acts on the cost as a product of minus twice that does.
            products[Kernel.OUTPUT_WARP][i] -= 2 * (moved.targets[i] - state.latent.targets[i]) / STEP;
        }
        traces[Kernel.OUTPUT_WARP] += 2 * (moved.logJacobian - state.latent.logJacobian) / STEP;

        terms.differentiate(parameters, state.weights, inverse, traces, products);
        double within = terms.costOfReplications(samples, state.latent, misfit);
        traces[Kernel.MISFIT] +=
                2 * (terms.costOfReplications(samples, state.latent, misfit * Math.exp(STEP)) - within) / STEP;
        traces[Kernel.OUTPUT_WARP] += 2 * (terms.costOfReplications(samples, moved, misfit) - within) / STEP;
        for (int p = 0; p < count; p++) {
            gradient[p] = (traces[p] - VectorOps.dot(products[p], state.weights, 0, size)) / 2;
            factor.halfSolve(products[p]);
            for (int q = 0; q <= p; q++) {
                curvature[q][p] = VectorOps.dot(products[p], products[q], 0, size) / 2;
            }
        }
        for (int i = 0; i < size; i++) {
            // The replications' expected information, in the log of their variance.
            double half = terms.freedom(samples, i) / 2;
            double byWarp = 2 * (moved.slopes[i] / state.latent.slopes[i] - 1) / STEP;
            curvature[Kernel.MISFIT][Kernel.MISFIT] += half;
            curvature[Kernel.MISFIT][Kernel.OUTPUT_WARP] += half * byWarp;
            curvature[Kernel.OUTPUT_WARP][Kernel.OUTPUT_WARP] += half * byWarp * byWarp;
        }
    }

    /** What the other points predict for each one, on the latent scale. */
    double[] leaveOneOut(State state) {
        double[] precisions = factor.inverseDiagonal(new double[size][size]);
        return Statistics.tabulate(size, i -> state.latent.targets[i] - state.weights[i] / precisions[i]);
    }

    /** The variances of those predictions, without each point's own noise. */
    double[] leaveOneOutVariances(State state) {
        double[] precisions = factor.inverseDiagonal(new double[size][size]);
        return Statistics.tabulate(size, i -> Math.max(JITTER, 1 / precisions[i] - state.nuggets[i]));
    }

    /** The most probable true mean at each point, kept within the targets' range since a step from a poor anchor overshoots. */
    double[] smoothed(State state) {
        double least = Statistics.min(samples.targets);
        double most = Statistics.max(samples.targets);
        return Statistics.tabulate(size, i -> {
            double noise = samples.misfitIsNoise ? state.nuggets[i] : state.latent.noise[i];
            return Statistics.clamp(
                    OutputLink.apply(state.latent.skew, state.latent.targets[i] - noise * state.weights[i]),
                    least,
                    most);
        });
    }

    private void offDiagonal(State state, double[] traces, double[][] products) {
        Covariance covariance = state.covariance;
        double[][] support = covariance.support;
        double[][] byWarp = Arrays.stream(kernel.warped)
                .mapToObj(f -> Statistics.tabulate(
                        size,
                        i -> covariance.scales[f]
                                * InputWarp.byWarp(covariance.warps[f], support[f][i] / covariance.scales[f])))
                .toArray(double[][]::new);
        CovarianceDerivatives derivatives = new CovarianceDerivatives(size);
        double[] row = work[0];
        for (int i = 1; i < size; i++) {
            collect(Kernel.VARIANCE, i, matrix[i], 1, state.weights, traces, products);
            int warp = 0;
            for (int first = 0; first < support.length; first = covariance.end(first)) {
                int input = kernel.groups[first];
                derivatives.measure(covariance, support, i, first, matrix[i], i);
                VectorOps.multiply(derivatives.bySquare, derivatives.squares, row, i);
                collect(kernel.inverseLength(input), i, row, 2, state.weights, traces, products);
                if (kernel.product) {
                    collect(kernel.strength(input), i, derivatives.byStrength, 1, state.weights, traces, products);
                }
                if (warp < byWarp.length && kernel.warped[warp] == first) {
                    gapProducts(derivatives.bySquare, support[first], byWarp[warp], i, row);
                    collect(kernel.warp(warp++), i, row, 2, state.weights, traces, products);
                }
            }
        }
    }

    /** Adds the part of row i that lies left of the diagonal, and by symmetry the column above it. */
    private void collect(
            int parameter, int i, double[] row, double factor, double[] weights, double[] traces, double[][] products) {
        traces[parameter] += 2 * factor * VectorOps.dot(inverse[i], row, 0, i);
        products[parameter][i] += factor * VectorOps.dot(weights, row, 0, i);
        VectorOps.addScaled(products[parameter], row, factor * weights[i], 0, i);
    }

    private static void gapProducts(double[] slopes, double[] a, double[] b, int point, double[] row) {
        double atA = a[point];
        double atB = b[point];
        for (int j = 0; j < point; j++) {
            row[j] = slopes[j] * (a[j] - atA) * (b[j] - atB);
        }
    }
}
