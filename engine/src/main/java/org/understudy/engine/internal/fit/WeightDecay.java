package org.understudy.engine.internal.fit;

import java.util.Arrays;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * MacKay's evidence rule for the weight decay: each group of weights is held as tightly as the data allows. See D. J.
 * C. MacKay (1992), "A practical Bayesian framework for backpropagation networks", Neural Computation 4(3), 448–472.
 */
final class WeightDecay {
    // A weak prior on each group's decay, which keeps a group that starts badly from vanishing for good.
    private static final double PRIOR_COUNT = 0.1;
    private static final double PRIOR_SQUARES = 1e-4;
    // Judgements: the factors by which one update may move a decay.
    private static final int MOST_FALL = 3;
    private static final int MOST_RISE = 2;

    private final int[] groupOf;
    private final int groups;

    WeightDecay(int[] groupOf) {
        this.groupOf = groupOf;
        groups = Arrays.stream(groupOf).max().orElse(0) + 1;
    }

    /** Moves the decays, given the weights' posterior variances, and returns how many weights the data determines. */
    double update(double[] decays, double[] weights, double[] variances) {
        double[] determined = new double[groups];
        double[] squares = new double[groups];
        double total = 0;
        for (int w = 0; w < weights.length; w++) {
            double share = Statistics.clamp(1 - decays[w] * variances[w], 0, 1);
            total += share;
            if (groupOf[w] != ParametricFunction.FIXED_DECAY) {
                determined[groupOf[w]] += share;
                squares[groupOf[w]] += weights[w] * weights[w];
            }
        }
        for (int w = 0; w < weights.length; w++) {
            if (groupOf[w] != ParametricFunction.FIXED_DECAY) {
                double wanted = (determined[groupOf[w]] + PRIOR_COUNT) / (squares[groupOf[w]] + PRIOR_SQUARES);
                decays[w] = Statistics.clamp(wanted, decays[w] / MOST_FALL, decays[w] * MOST_RISE);
            }
        }
        return total;
    }
}
