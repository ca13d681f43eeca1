package org.understudy.engine.internal.classic;

import java.util.List;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/** A trained textbook network, with the normalisation of its inputs and its output. */
public final class LayeredNetwork implements Regressor {
    public static final String KIND = "layered-network";

    private final Layers layers;
    private final double[] weights;
    private final List<Normalisation> inputScales;
    private final Normalisation outputScale;

    LayeredNetwork(Layers layers, double[] weights, List<Normalisation> inputScales, Normalisation outputScale) {
        if (weights.length != layers.weightCount() || inputScales.size() != layers.size(0)) {
            throw new IllegalArgumentException("a network's weights or inputs do not match its layers");
        }
        this.layers = layers;
        this.weights = weights;
        this.inputScales = inputScales;
        this.outputScale = outputScale;
    }

    public static LayeredNetwork read(BinaryReader in) {
        return new LayeredNetwork(Layers.read(in), in.reals(), in.list(Normalisation::read), Normalisation.read(in));
    }

    @Override
    public void write(BinaryWriter out) {
        layers.write(out);
        outputScale.write(out.reals(weights).list(inputScales, Normalisation::write));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        double[][] inputs = buffers.rows(0, inputScales.size());
        for (int feature = 0; feature < inputScales.size(); feature++) {
            inputScales.get(feature).apply(features[feature], inputs[feature], size);
        }
        outputScale.restore(layers.output(weights, inputs, size, buffers), values, size);
    }

    @Override
    public Tensor export(Tensor features) {
        Tensor inputs = features.minus(
                        inputScales.stream().mapToDouble(Normalisation::centre).toArray())
                .times(inputScales.stream().mapToDouble(Normalisation::slope).toArray())
                .plus(inputScales.stream().mapToDouble(Normalisation::middle).toArray());
        return layers.export(weights, inputs)
                .minus(outputScale.middle())
                .times(outputScale.unit())
                .plus(outputScale.centre());
    }

    @Override
    public double[] gradient(double[] point) {
        RowBuffers buffers = new RowBuffers(1);
        predict(Statistics.columns(point), 1, new double[1], buffers);
        double[][] deltas = layers.perUnit();
        deltas[layers.last()][0] = outputScale.unit();
        for (int layer = layers.last(); layer > 0; layer--) {
            double[][] values = buffers.rows(layer, layers.size(layer));
            for (int unit = 0; unit < layers.size(layer); unit++) {
                deltas[layer][unit] *= layers.transfer(layer).slope(values[unit][0]);
            }
            layers.propagate(layer, weights, deltas[layer], deltas[layer - 1]);
        }
        return Statistics.tabulate(
                point.length,
                feature -> deltas[0][feature] * inputScales.get(feature).slope());
    }

    /** The papers' methods always start afresh, so nothing goes on from this network. */
    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        return this;
    }
}
