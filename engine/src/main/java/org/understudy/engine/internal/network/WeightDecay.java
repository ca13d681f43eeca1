package org.understudy.engine.internal.network;

import java.util.Arrays;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * MacKay's evidence rule for the weight decay: each group of weights is held as tightly as the data allows. The weights
 * that leave one input form a group, so an idle input fades out.
 */
final class WeightDecay {
    private static final int FIXED = -1;
    private static final double BEND_DECAY = 0.5;
    private static final double SKEW_DECAY = 4;
    private static final double OUTPUT_BIAS_DECAY = 0.01;
    // A weak prior on each group's decay, which keeps a group that starts badly from vanishing for good.
    private static final double PRIOR_COUNT = 0.1;
    private static final double PRIOR_SQUARES = 1e-4;

    private final int[] groupOf;
    private final int groups;

    WeightDecay(Architecture shape, Samples samples) {
        groupOf = new int[shape.weightCount()];
        Arrays.fill(groupOf, FIXED);
        int next = samples.groupCount();
        for (int layer = 1; layer <= shape.last(); layer++) {
            for (int unit = 0; unit < shape.sizes[layer]; unit++) {
                int bias = shape.bias(layer, unit);
                groupOf[bias] = layer == shape.last() ? FIXED : next;
                for (int from = 0; from < shape.sizes[layer - 1]; from++) {
                    groupOf[bias + 1 + from] = layer == 1 ? samples.groups[from] : next + 1;
                }
            }
            next += 2;
        }
        for (int feature = 0; feature < shape.directCount(); feature++) {
            groupOf[shape.directStart() + feature] = next + samples.groups[feature];
        }
        groups = next + samples.groupCount();
    }

    static double[] initial(Architecture shape) {
        double[] decays = new double[shape.weightCount()];
        Arrays.fill(decays, 1);
        Arrays.fill(decays, 0, shape.warped.length, BEND_DECAY);
        decays[shape.bias(shape.last(), 0)] = OUTPUT_BIAS_DECAY;
        if (shape.skewed) {
            decays[shape.skew()] = SKEW_DECAY;
        }
        return decays;
    }

    /** Moves the decays, given the weights' posterior variances, and returns how many weights the data determines. */
    double update(double[] decays, double[] weights, double[] variances) {
        double[] determined = new double[groups];
        double[] squares = new double[groups];
        double total = 0;
        for (int w = 0; w < weights.length; w++) {
            double share = Statistics.clamp(1 - decays[w] * variances[w], 0, 1);
            total += share;
            if (groupOf[w] != FIXED) {
                determined[groupOf[w]] += share;
                squares[groupOf[w]] += weights[w] * weights[w];
            }
        }
        for (int w = 0; w < weights.length; w++) {
            if (groupOf[w] != FIXED) {
                double wanted = (determined[groupOf[w]] + PRIOR_COUNT) / (squares[groupOf[w]] + PRIOR_SQUARES);
                decays[w] = Statistics.clamp(wanted, decays[w] / 3, decays[w] * 2);
            }
        }
        return total;
    }
}
