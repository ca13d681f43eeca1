package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

/** The generalised delta rule with momentum for logistic units: the weights move after each pattern. */
final class Backpropagation {
    private static final double FIRST_WEIGHTS = 0.5; // The customary range of initial weights.
    private static final int PATTERNS_BETWEEN_CHECKS = 1024; // A bound on the delay before a stop is noticed.
    private static final int PATTERNS_BETWEEN_CHECKPOINTS = 64; // For the largest networks.
    // Keeps the momentum of a weight that no pattern moves from decaying into subnormal numbers, which are slow.
    private static final double LEAST_STEP = 1e-100;

    private final Layers layers;
    private final Patterns patterns;
    private final DescentPlan plan;
    private final double[] weights;
    private final double[] steps;
    private final double[][] values;
    private final double[][] deltas;

    private Backpropagation(Layers layers, Patterns patterns, DescentPlan plan, SplittableRandom random) {
        this.layers = layers;
        this.patterns = patterns;
        this.plan = plan;
        weights = Statistics.tabulate(layers.weightCount(), i -> random.nextDouble(-FIRST_WEIGHTS, FIRST_WEIGHTS));
        steps = new double[weights.length];
        values = layers.perUnit();
        deltas = layers.perUnit();
    }

    /** The weights after the epoch that left the least mean squared error. */
    static Solution train(
            Layers layers, Patterns patterns, DescentPlan plan, SplittableRandom random, Progress progress) {
        return new Backpropagation(layers, patterns, plan, random).run(random, progress);
    }

    private Solution run(SplittableRandom random, Progress progress) {
        RowBuffers buffers = new RowBuffers(patterns.size());
        Solution best = new Solution(weights.clone(), Double.POSITIVE_INFINITY);
        for (int epoch = 1; epoch <= plan.epochs(); epoch++) {
            int[] order = Seeds.permutation(patterns.size(), random);
            for (int i = 0;
                    i < order.length && ((i + 1) % PATTERNS_BETWEEN_CHECKS != 0 || !progress.shouldStop());
                    i++) {
                if (i % PATTERNS_BETWEEN_CHECKPOINTS == 0) {
                    progress.checkpoint();
                }
                forward(order[i]);
                backward(order[i]);
            }
            double[] errors = patterns.errors(layers, weights, buffers);
            double error = Statistics.meanSquare(errors);
            if (error < best.error) {
                best = new Solution(weights.clone(), error);
            }
            progress.report((double) epoch / plan.epochs());
            if (progress.shouldStop()
                    || Arrays.stream(errors).allMatch(each -> Math.abs(each) < plan.errorTolerance())) {
                break;
            }
        }
        return best;
    }

    private void forward(int pattern) {
        for (int feature = 0; feature < values[0].length; feature++) {
            values[0][feature] = patterns.inputs[feature][pattern];
        }
        for (int layer = 1; layer <= layers.last(); layer++) {
            double[] below = values[layer - 1];
            for (int unit = 0; unit < values[layer].length; unit++) {
                int start = layers.start(layer, unit);
                double sum = weights[start + below.length];
                for (int i = 0; i < below.length; i++) {
                    sum += weights[start + i] * below[i];
                }
                values[layer][unit] = 1 / (1 + Math.exp(-sum));
            }
        }
    }

    private void backward(int pattern) {
        deltas[layers.last()][0] = patterns.targets[pattern] - values[layers.last()][0];
        for (int layer = layers.last(); layer > 0; layer--) {
            for (int unit = 0; unit < deltas[layer].length; unit++) {
                deltas[layer][unit] *= Transfer.LOGISTIC.slope(values[layer][unit]);
            }
            if (layer > 1) {
                layers.propagate(layer, weights, deltas[layer], deltas[layer - 1]);
            }
            double[] below = values[layer - 1];
            for (int unit = 0; unit < deltas[layer].length; unit++) {
                int start = layers.start(layer, unit);
                double push = plan.learningRate() * deltas[layer][unit];
                for (int i = 0; i < below.length; i++) {
                    move(start + i, push * below[i]);
                }
                move(start + below.length, push);
            }
        }
    }

    private void move(int weight, double push) {
        steps[weight] = plan.momentum() * steps[weight] + push + LEAST_STEP;
        weights[weight] += steps[weight];
    }
}
