package org.understudy.engine.internal.network;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.ParametricFunction;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * The shape of a network, and where its weights lie in one array: a warp for each warped feature, then layer by layer
 * each unit's bias and incoming weights, then a direct weight from each feature to the output, then the output's skew.
 */
final class Architecture implements ParametricFunction {
    // Judgements: a nearly free output bias, and the deviations of the initial weights.
    private static final double OUTPUT_BIAS_DECAY = 0.01;
    private static final double OUTPUT_GAIN = 0.3;
    private static final double FIRST_LAYER_GAIN = 1.5;
    private static final double BIAS_DEVIATION = 0.5;

    /** Units by layer, from the features to the single output. */
    final int[] sizes;

    final Activation activation;
    final int[] warped;
    final boolean skewed;
    private final int[] starts;

    Architecture(int features, int[] hidden, Activation activation, int[] warped, boolean skewed) {
        sizes = new int[hidden.length + 2];
        sizes[0] = features;
        System.arraycopy(hidden, 0, sizes, 1, hidden.length);
        sizes[hidden.length + 1] = 1;
        this.activation = activation;
        this.warped = warped;
        this.skewed = skewed;
        starts = new int[sizes.length + 1];
        starts[1] = warped.length;
        for (int layer = 1; layer < sizes.length; layer++) {
            starts[layer + 1] = Math.addExact(starts[layer], Math.multiplyExact(sizes[layer], sizes[layer - 1] + 1));
        }
    }

    static Architecture read(BinaryReader in) {
        return new Architecture(
                in.width(),
                in.layers().stream().mapToInt(Integer::intValue).toArray(),
                Activation.valueOf(in.text()),
                in.integers(),
                in.flag());
    }

    void write(BinaryWriter out) {
        out.integer(sizes[0])
                .integers(Arrays.copyOfRange(sizes, 1, last()))
                .text(activation.name())
                .integers(warped)
                .flag(skewed);
    }

    /** The output layer. */
    int last() {
        return sizes.length - 1;
    }

    /** Where a unit's bias lies; its incoming weights follow. */
    int bias(int layer, int unit) {
        return starts[layer] + unit * (sizes[layer - 1] + 1);
    }

    int directStart() {
        return starts[sizes.length];
    }

    /** Without a hidden layer the output's own weights are the direct ones. */
    int directCount() {
        return last() > 1 ? sizes[0] : 0;
    }

    int skew() {
        return directStart() + directCount();
    }

    int weightCount() {
        return skew() + (skewed ? 1 : 0);
    }

    double[] randomWeights(SplittableRandom random) {
        double[] weights = new double[weightCount()];
        for (int layer = 1; layer <= last(); layer++) {
            int incoming = sizes[layer - 1];
            double deviation = (layer == last() ? OUTPUT_GAIN : layer == 1 ? FIRST_LAYER_GAIN : 1)
                    / Math.sqrt(Math.max(1, incoming));
            for (int unit = 0; unit < sizes[layer]; unit++) {
                int bias = bias(layer, unit);
                weights[bias] = layer == last() ? 0 : BIAS_DEVIATION * Seeds.normal(random);
                for (int from = 1; from <= incoming; from++) {
                    weights[bias + from] = deviation * Seeds.normal(random);
                }
            }
        }
        return weights;
    }

    /** Random weights, held loosely. */
    Weights start(double misfit, SplittableRandom random) {
        double[] decays = new double[weightCount()];
        Arrays.fill(decays, 1);
        Arrays.fill(decays, 0, warped.length, InputWarp.DECAY);
        decays[bias(last(), 0)] = OUTPUT_BIAS_DECAY;
        if (skewed) {
            decays[skew()] = OutputLink.DECAY;
        }
        return new Weights(randomWeights(random), decays, misfit);
    }

    /** The weights that leave one input form a group, so an idle input fades out. */
    @Override
    public int[] decayGroups(Samples samples) {
        int[] groupOf = new int[weightCount()];
        Arrays.fill(groupOf, FIXED_DECAY);
        int next = samples.groupCount();
        for (int layer = 1; layer <= last(); layer++) {
            for (int unit = 0; unit < sizes[layer]; unit++) {
                int bias = bias(layer, unit);
                groupOf[bias] = layer == last() ? FIXED_DECAY : next;
                for (int from = 0; from < sizes[layer - 1]; from++) {
                    groupOf[bias + 1 + from] = layer == 1 ? samples.groups[from] : next + 1;
                }
            }
            next += 2;
        }
        for (int feature = 0; feature < directCount(); feature++) {
            groupOf[directStart() + feature] = next + samples.groups[feature];
        }
        return groupOf;
    }

    @Override
    public Backward pass(int size) {
        return new Backward(this, size);
    }

    String describe() {
        String layers = Arrays.stream(sizes).mapToObj(String::valueOf).collect(Collectors.joining("-"));
        return last() == 1
                ? layers + " (no hidden layer)"
                : layers + " " + activation.name().toLowerCase(Locale.ROOT);
    }
}
