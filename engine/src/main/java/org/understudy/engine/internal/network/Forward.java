package org.understudy.engine.internal.network;

import java.util.Arrays;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/** The forward pass over a block of points. Layer l's values are left in the buffers' bank l, one row per unit. */
final class Forward {
    private Forward() {}

    static void run(
            Architecture shape, double[] weights, double[][] features, int size, double[] values, RowBuffers buffers) {
        double[][] inputs = buffers.rows(0, shape.sizes[0]);
        int warp = 0;
        for (int feature = 0; feature < shape.sizes[0]; feature++) {
            if (warp < shape.warped.length && shape.warped[warp] == feature) {
                InputWarp.apply(weights[warp++], features[feature], inputs[feature], size);
                centre(inputs[feature], inputs[feature], size);
            } else {
                centre(features[feature], inputs[feature], size);
            }
        }
        double[][] below = inputs;
        for (int layer = 1; layer <= shape.last(); layer++) {
            double[][] units = buffers.rows(layer, shape.sizes[layer]);
            for (int unit = 0; unit < shape.sizes[layer]; unit++) {
                int bias = shape.bias(layer, unit);
                Arrays.fill(units[unit], 0, size, weights[bias]);
                VectorOps.addCombination(units[unit], below, 0, shape.sizes[layer - 1], weights, bias + 1, 0, size);
                if (layer < shape.last()) {
                    shape.activation.apply(units[unit], size);
                }
            }
            below = units;
        }
        double[] latent = below[0];
        VectorOps.addCombination(latent, inputs, 0, shape.directCount(), weights, shape.directStart(), 0, size);
        if (shape.skewed) {
            OutputLink.apply(weights[shape.skew()], latent, values, size);
        } else {
            System.arraycopy(latent, 0, values, 0, size);
        }
    }

    /** The same pass in an ONNX graph. */
    static Tensor export(Architecture shape, double[] weights, Tensor features) {
        double[] warps = new double[shape.sizes[0]];
        for (int feature = 0, warp = 0; feature < warps.length && warp < shape.warped.length; feature++) {
            warps[feature] = shape.warped[warp] == feature ? weights[warp++] : 0;
        }
        Tensor inputs = InputWarp.export(warps, features).times(2).minus(1);
        Tensor units = inputs;
        for (int layer = 1; layer <= shape.last(); layer++) {
            int[] starts = new int[shape.sizes[layer]];
            double[] biases = new double[starts.length];
            for (int unit = 0; unit < starts.length; unit++) {
                starts[unit] = shape.bias(layer, unit) + 1;
                biases[unit] = weights[shape.bias(layer, unit)];
            }
            units = units.layer(weights, starts, biases);
            units = layer < shape.last() ? shape.activation.export(units) : units;
        }
        Tensor latent = shape.directCount() == 0 ? units : units.plus(inputs.dot(weights, shape.directStart()));
        return OutputLink.export(shape.skewed ? weights[shape.skew()] : 0, latent);
    }

    private static void centre(double[] feature, double[] centred, int size) {
        for (int i = 0; i < size; i++) {
            centred[i] = 2 * feature[i] - 1;
        }
    }
}
