package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.VectorOps;

/** A training set as a network sees it: normalised, with {@code inputs[feature][pattern]}. */
final class Patterns {
    final double[][] inputs;
    final double[] targets;

    private final List<Normalisation> inputScales;
    private final Normalisation targetScale;

    Patterns(
            double[][] features,
            double[] targets,
            Function<double[], Normalisation> forInputs,
            Function<double[], Normalisation> forTargets) {
        inputScales = Arrays.stream(features).map(forInputs).toList();
        targetScale = forTargets.apply(targets);
        inputs = IntStream.range(0, features.length)
                .mapToObj(feature -> inputScales.get(feature).apply(features[feature]))
                .toArray(double[][]::new);
        this.targets = targetScale.apply(targets);
    }

    int size() {
        return targets.length;
    }

    /** Output less target for each pattern, in a buffer row that is as long as the set. */
    double[] errors(Layers layers, double[] weights, RowBuffers buffers) {
        double[] errors = layers.output(weights, inputs, size(), buffers);
        VectorOps.addScaled(errors, targets, -1, 0, size());
        return errors;
    }

    /** The network with these weights, on the data's own scales. */
    LayeredNetwork network(Layers layers, double[] weights) {
        return new LayeredNetwork(layers, weights, inputScales, targetScale);
    }
}
