package org.understudy.engine.internal.points;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.onnx.Tensor;

/** Turns inputs into features between 0 and 1. */
public record Encoding(List<InputRange> ranges) {
    public int width() {
        int width = 0;
        for (InputRange range : ranges) {
            width += range.featureCount();
        }
        return width;
    }

    /** For each feature, the input that it comes from. */
    public int[] sources() {
        return IntStream.range(0, ranges.size())
                .flatMap(input ->
                        IntStream.generate(() -> input).limit(ranges.get(input).featureCount()))
                .toArray();
    }

    /** As {@link #sources}, but counting only the inputs that have features. */
    public int[] groups() {
        int[] sources = sources();
        int[] used = Arrays.stream(sources).distinct().toArray();
        return Arrays.stream(sources)
                .map(input -> Arrays.binarySearch(used, input))
                .toArray();
    }

    /** For each feature, its input's {@link InputRange#reciprocalWarp}. */
    public List<Double> reciprocalWarps() {
        return Arrays.stream(sources())
                .mapToObj(input -> ranges.get(input).reciprocalWarp())
                .toList();
    }

    public void encode(double[][] inputs, int size, double[][] features) {
        int first = 0;
        for (int input = 0; input < ranges.size(); input++) {
            InputRange range = ranges.get(input);
            if (range.featureCount() > 0) {
                for (int point = 0; point < size; point++) {
                    range.encode(inputs[input][point], features, first, point);
                }
                first += range.featureCount();
            }
        }
    }

    public double[][] encode(double[][] inputs) {
        double[][] features = new double[width()][inputs[0].length];
        encode(inputs, inputs[0].length, features);
        return features;
    }

    /** The features in an ONNX graph. There must be one or more. */
    public Tensor export(Tensor points) {
        return Tensor.join(Arrays.stream(sources())
                .distinct()
                .mapToObj(input -> ranges.get(input).export(points.columns(input)))
                .toList());
    }
}
