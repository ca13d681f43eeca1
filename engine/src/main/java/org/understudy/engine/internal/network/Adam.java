package org.understudy.engine.internal.network;

import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * Mini-batch training with decoupled weight decay and a cosine schedule, for data too large for second-order steps. See
 * D. P. Kingma and J. Ba (2015), "Adam: a method for stochastic optimization", International Conference on Learning
 * Representations, arXiv:1412.6980.
 */
final class Adam {
    // Judgements, except MOMENTUM (β₁) and EPSILON, which are the paper's.
    private static final int BATCH = 128;
    private static final double RATE = 0.02;
    private static final double REFINING_RATE = 0.001;
    private static final int REFINING_STEPS = 300;
    private static final double DECAY = 0.02;
    private static final double MOMENTUM = 0.9;
    private static final double SECOND_MOMENT_DECAY = 0.99;
    private static final double EPSILON = 1e-8;
    private static final double WARM_UP_DIVISOR = 20.0;
    // The misfit is a running estimate that no single batch may throw off; judgements.
    private static final double LEAST_MISFIT = 1e-9;
    private static final double MISFIT_RATE = 0.05;
    private static final int MOST_EXCESS = 10;

    private Adam() {}

    static Network train(Architecture shape, Samples samples, int steps, SplittableRandom random, Progress progress) {
        return run(
                new Network(shape, new Weights(shape.randomWeights(random), new double[0], 1)),
                samples,
                steps,
                RATE,
                random,
                progress);
    }

    static Network refine(Network start, Samples samples, SplittableRandom random, Progress progress) {
        return run(start, samples, REFINING_STEPS, REFINING_RATE, random, progress);
    }

    static Network run(
            Network start, Samples samples, int steps, double peakRate, SplittableRandom random, Progress progress) {
        Architecture shape = start.shape;
        int size = Math.min(BATCH, samples.size());
        Backward pass = new Backward(shape, size);
        double[] weights = start.weights.values.clone();
        double[] gradient = new double[weights.length];
        double[] mean = new double[weights.length];
        double[] square = new double[weights.length];
        double[][] features = new double[samples.width()][size];
        double[] errors = new double[size];
        int[] order = {};
        int next = 0;
        double misfit = start.weights.misfit;
        for (int step = 1; step <= steps && !progress.shouldStop(); step++, next += size) {
            if (next + size > order.length) {
                order = Seeds.permutation(samples.size(), random);
                next = 0;
                progress.report((double) step / steps);
            }
            for (int feature = 0; feature < features.length; feature++) {
                for (int i = 0; i < size; i++) {
                    features[feature][i] = samples.features[feature][order[next + i]];
                }
            }
            pass.evaluate(weights, features, errors);
            double excess = 0;
            for (int i = 0; i < size; i++) {
                int row = order[next + i];
                double error = errors[i] - samples.targets[row];
                double precision = misfit / samples.variance(row, misfit);
                excess += precision
                        * precision
                        * (error * error - samples.variance(row, misfit))
                        * samples.misfitShare[row];
                errors[i] = error / samples.variance(row, misfit);
            }
            misfit = Math.max(LEAST_MISFIT, misfit + MISFIT_RATE * Math.min(excess / size, MOST_EXCESS * misfit));
            pass.gradient(weights, errors, gradient);
            double rate =
                    peakRate * Math.min(1, WARM_UP_DIVISOR * step / steps) * (1 + Math.cos(Math.PI * step / steps)) / 2;
            accumulate(gradient, mean, square);
            double correction = Math.sqrt(1 - Math.pow(SECOND_MOMENT_DECAY, step)) / (1 - Math.pow(MOMENTUM, step));
            move(weights, mean, square, rate * correction, 1 - rate * DECAY);
        }
        return new Network(shape, new Weights(weights, new double[0], misfit));
    }

    private static void accumulate(double[] gradient, double[] mean, double[] square) {
        for (int w = 0; w < gradient.length; w++) {
            mean[w] = MOMENTUM * mean[w] + (1 - MOMENTUM) * gradient[w];
            square[w] = SECOND_MOMENT_DECAY * square[w] + (1 - SECOND_MOMENT_DECAY) * gradient[w] * gradient[w];
        }
    }

    private static void move(double[] weights, double[] mean, double[] square, double rate, double shrink) {
        for (int w = 0; w < weights.length; w++) {
            weights[w] = shrink * weights[w] - rate * mean[w] / (Math.sqrt(square[w]) + EPSILON);
        }
    }
}
