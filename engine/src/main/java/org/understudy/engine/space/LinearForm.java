package org.understudy.engine.space;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.Internal;

/** A weighted sum of a space's inputs and outputs, as in an objective or a constraint, with its names looked up. */
@Internal
public final class LinearForm {
    private final double[] inputWeights;
    private final double[] outputWeights;
    private final int[] outputs;

    public LinearForm(Space space, Map<String, Double> terms) {
        inputWeights = space.inputs().stream()
                .mapToDouble(input -> terms.getOrDefault(input.name(), 0.0))
                .toArray();
        outputWeights = space.outputs().stream()
                .mapToDouble(output -> terms.getOrDefault(output.name(), 0.0))
                .toArray();
        outputs = IntStream.range(0, outputWeights.length)
                .filter(output -> outputWeights[output] != 0)
                .toArray();
    }

    public double[] inputWeights() {
        return inputWeights.clone();
    }

    public double outputWeight(int output) {
        return outputWeights[output];
    }

    /** The positions of the outputs that have a part in it. */
    public int[] outputs() {
        return outputs.clone();
    }

    /** The sum at a point, given each output's value by its position. NaN if one that it needs is. */
    public double value(double[] point, IntToDoubleFunction output) {
        double sum = inputPart(point);
        for (int position : outputs) {
            sum += outputWeights[position] * output.applyAsDouble(position);
        }
        return sum;
    }

    /** The part that is known without a run. */
    public double inputPart(double[] point) {
        double sum = 0;
        for (int input = 0; input < inputWeights.length; input++) {
            sum += inputWeights[input] * point[input];
        }
        return sum;
    }

    /** The input terms added without their signs, which is what rounding errors grow with. */
    public double magnitude(double[] point) {
        double sum = 0;
        for (int input = 0; input < inputWeights.length; input++) {
            sum += Math.abs(inputWeights[input] * point[input]);
        }
        return sum;
    }
}
