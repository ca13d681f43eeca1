package org.understudy.engine.internal.network;

import java.util.Arrays;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.ParametricFunction;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** Derivatives of a network's output by its weights, over a fixed number of points, in buffers of its own. */
final class Backward implements ParametricFunction.Pass {
    private final Architecture shape;
    private final int size;
    private final RowBuffers buffers;
    private final double[][][] deltas;
    private final double[] column;
    private final double[] bySkew;

    Backward(Architecture shape, int size) {
        this.shape = shape;
        this.size = size;
        buffers = new RowBuffers(size);
        deltas = Arrays.stream(shape.sizes)
                .mapToObj(units -> new double[units][size])
                .toArray(double[][][]::new);
        column = new double[Arrays.stream(shape.sizes).max().orElse(1)];
        bySkew = new double[size];
    }

    @Override
    public void evaluate(double[] weights, double[][] features, double[] values) {
        Forward.run(shape, weights, features, size, values, buffers);
    }

    @Override
    public void jacobian(double[] weights, double[] factors, double[][] rows) {
        propagate(weights, factors);
        double[][] inputs = values(0);
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            int at = 0;
            for (int feature : shape.warped) {
                row[at] = byWarp(weights[at], feature, i);
                at++;
            }
            for (int layer = 1; layer <= shape.last(); layer++) {
                int incoming = shape.sizes[layer - 1];
                double[][] below = values(layer - 1);
                for (int from = 0; from < incoming; from++) {
                    column[from] = below[from][i];
                }
                for (double[] unit : deltas[layer]) {
                    double delta = unit[i];
                    row[at++] = delta;
                    for (int from = 0; from < incoming; from++) {
                        row[at++] = delta * column[from];
                    }
                }
            }
            for (int feature = 0; feature < shape.directCount(); feature++) {
                row[at++] = deltas[shape.last()][0][i] * inputs[feature][i];
            }
            if (shape.skewed) {
                row[at] = bySkew[i];
            }
        }
    }

    /** The sum of the Jacobian's rows, without forming them. */
    void gradient(double[] weights, double[] factors, double[] gradient) {
        propagate(weights, factors);
        int at = 0;
        for (int feature : shape.warped) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += byWarp(weights[at], feature, i);
            }
            gradient[at++] = sum;
        }
        for (int layer = 1; layer <= shape.last(); layer++) {
            double[][] below = values(layer - 1);
            for (double[] unit : deltas[layer]) {
                gradient[at++] = VectorOps.sum(unit, size);
                VectorOps.dots(unit, below, shape.sizes[layer - 1], size, gradient, at);
                at += shape.sizes[layer - 1];
            }
        }
        for (int feature = 0; feature < shape.directCount(); feature++) {
            gradient[at++] = VectorOps.dot(deltas[shape.last()][0], values(0)[feature], 0, size);
        }
        if (shape.skewed) {
            gradient[at] = VectorOps.sum(bySkew, size);
        }
    }

    /** The derivatives by the features of a single point. */
    double[] byFeatures(double[] weights, double[] point) {
        evaluate(weights, Statistics.columns(point), new double[1]);
        propagate(weights, new double[] {1});
        return Statistics.tabulate(shape.sizes[0], feature -> {
            gatherInput(weights, feature);
            int warp = Arrays.binarySearch(shape.warped, feature);
            return 2 * deltas[0][feature][0] * (warp < 0 ? 1 : InputWarp.slope(weights[warp], point[feature]));
        });
    }

    private void propagate(double[] weights, double[] factors) {
        double[] top = deltas[shape.last()][0];
        System.arraycopy(factors, 0, top, 0, size);
        if (shape.skewed) {
            double skew = weights[shape.skew()];
            double[] latent = values(shape.last())[0];
            for (int i = 0; i < size; i++) {
                top[i] *= OutputLink.slope(skew, latent[i]);
                bySkew[i] = factors[i] * OutputLink.bySkew(skew, latent[i]);
            }
        }
        for (int layer = shape.last() - 1; layer > 0; layer--) {
            for (int unit = 0; unit < shape.sizes[layer]; unit++) {
                gather(weights, layer, unit);
                shape.activation.chain(deltas[layer][unit], values(layer)[unit], size);
            }
        }
        for (int feature : shape.warped) {
            gatherInput(weights, feature);
        }
    }

    private void gatherInput(double[] weights, int feature) {
        gather(weights, 0, feature);
        if (shape.directCount() > 0) {
            VectorOps.addScaled(
                    deltas[0][feature], deltas[shape.last()][0], weights[shape.directStart() + feature], 0, size);
        }
    }

    /** Sums into a unit's deltas those of the layer above, through its outgoing weights. */
    private void gather(double[] weights, int layer, int unit) {
        int above = shape.sizes[layer + 1];
        for (int to = 0; to < above; to++) {
            column[to] = weights[shape.bias(layer + 1, to) + 1 + unit];
        }
        Arrays.fill(deltas[layer][unit], 0);
        VectorOps.addCombination(deltas[layer][unit], deltas[layer + 1], 0, above, column, 0, 0, size);
    }

    private double byWarp(double warp, int feature, int point) {
        return 2 * deltas[0][feature][point] * InputWarp.byWarp(warp, (values(0)[feature][point] + 1) / 2);
    }

    private double[][] values(int layer) {
        return buffers.rows(layer, shape.sizes[layer]);
    }
}
