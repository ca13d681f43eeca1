package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * The shape of a fully connected network with one output. Layer 0 holds the inputs. The weights lie in one array, layer
 * by layer and unit by unit, each unit's bias after its other weights.
 */
final class Layers {
    private final int[] sizes;
    private final int[] starts;
    private final Transfer hidden;
    private final Transfer output;

    Layers(int inputs, List<Integer> hiddenSizes, Transfer hidden, Transfer output) {
        this.hidden = hidden;
        this.output = output;
        int last = hiddenSizes.size() + 1;
        sizes = IntStream.rangeClosed(0, last)
                .map(layer -> layer == 0 ? inputs : layer == last ? 1 : hiddenSizes.get(layer - 1))
                .toArray();
        if (inputs < 0 || hiddenSizes.stream().anyMatch(size -> size < 1)) {
            throw new IllegalArgumentException("a network has layers of " + Arrays.toString(sizes) + " units");
        }
        starts = new int[last + 2];
        for (int layer = 1; layer <= last; layer++) {
            starts[layer + 1] = starts[layer] + sizes[layer] * (sizes[layer - 1] + 1);
        }
    }

    static Layers read(BinaryReader in) {
        return new Layers(in.width(), in.layers(), Transfer.valueOf(in.text()), Transfer.valueOf(in.text()));
    }

    void write(BinaryWriter out) {
        out.integer(sizes[0])
                .integers(Arrays.copyOfRange(sizes, 1, last()))
                .text(hidden.name())
                .text(output.name());
    }

    /** The number of the output layer. */
    int last() {
        return sizes.length - 1;
    }

    int size(int layer) {
        return sizes[layer];
    }

    int weightCount() {
        return starts[sizes.length];
    }

    /** Where a unit's weights begin. */
    int start(int layer, int unit) {
        return starts[layer] + unit * (sizes[layer - 1] + 1);
    }

    Transfer transfer(int layer) {
        return layer == last() ? output : hidden;
    }

    /** One number for each unit, by layer. */
    double[][] perUnit() {
        return Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
    }

    /** One layer's values at a block of points, in the buffers' bank of the layer's number. */
    double[][] evaluate(int layer, double[] weights, double[][] below, int size, RowBuffers buffers) {
        double[][] rows = buffers.rows(layer, sizes[layer]);
        int width = sizes[layer - 1];
        for (int unit = 0; unit < sizes[layer]; unit++) {
            int start = start(layer, unit);
            Arrays.fill(rows[unit], 0, size, weights[start + width]);
            VectorOps.addCombination(rows[unit], below, 0, width, weights, start, 0, size);
            transfer(layer).apply(rows[unit], size);
        }
        return rows;
    }

    /** The output at a block of points, in one of the buffers' rows. */
    double[] output(double[] weights, double[][] inputs, int size, RowBuffers buffers) {
        double[][] rows = inputs;
        for (int layer = 1; layer <= last(); layer++) {
            rows = evaluate(layer, weights, rows, size, buffers);
        }
        return rows[0];
    }

    /** The output in an ONNX graph. */
    Tensor export(double[] weights, Tensor inputs) {
        Tensor units = inputs;
        for (int layer = 1; layer <= last(); layer++) {
            int[] firsts = new int[sizes[layer]];
            double[] biases = new double[firsts.length];
            for (int unit = 0; unit < firsts.length; unit++) {
                firsts[unit] = start(layer, unit);
                biases[unit] = weights[firsts[unit] + sizes[layer - 1]];
            }
            units = transfer(layer).export(units.layer(weights, firsts, biases));
        }
        return units;
    }

    /** Takes the derivatives by one layer's sums back to those by the values of the layer below. */
    void propagate(int layer, double[] weights, double[] deltas, double[] below) {
        Arrays.fill(below, 0);
        for (int unit = 0; unit < deltas.length; unit++) {
            int start = start(layer, unit);
            for (int i = 0; i < below.length; i++) {
                below[i] += deltas[unit] * weights[start + i];
            }
        }
    }
}
