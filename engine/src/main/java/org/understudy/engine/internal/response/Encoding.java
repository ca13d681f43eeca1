package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns inputs into features between 0 and 1. */
public record Encoding(List<Extent> extents) {
    public int width() {
        int width = 0;
        for (Extent extent : extents) {
            width += extent.featureCount();
        }
        return width;
    }

    /** For each feature, the input that it comes from. */
    int[] sources() {
        return IntStream.range(0, extents.size())
                .flatMap(input ->
                        IntStream.generate(() -> input).limit(extents.get(input).featureCount()))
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

    void encode(double[][] inputs, int size, double[][] features) {
        int first = 0;
        for (int input = 0; input < extents.size(); input++) {
            Extent extent = extents.get(input);
            if (extent.featureCount() > 0) {
                for (int point = 0; point < size; point++) {
                    extent.encode(inputs[input][point], features, first, point);
                }
                first += extent.featureCount();
            }
        }
    }

    public double[][] encode(double[][] inputs) {
        double[][] features = new double[width()][inputs[0].length];
        encode(inputs, inputs[0].length, features);
        return features;
    }
}
