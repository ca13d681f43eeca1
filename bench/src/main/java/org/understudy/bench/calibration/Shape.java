package org.understudy.bench.calibration;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The kinds of response that random problems have, on the unit cube. */
enum Shape {
    SMOOTH("smooth"),
    RESOURCES("diminishing returns"),
    BOTTLENECK("bottleneck"),
    CLIFF("plateau and cliff");

    final String title;

    Shape(String title) {
        this.title = title;
    }

    ToDoubleFunction<double[]> draw(int inputs, SplittableRandom random) {
        // Inputs matter less and less, and the last ones hardly at all.
        double[] weights = IntStream.range(0, inputs)
                .mapToDouble(i -> random.nextDouble(0.5, 1) * Math.pow(0.75, i))
                .toArray();
        double[] a = random.doubles(inputs).toArray();
        double[] b = random.doubles(inputs).toArray();
        ToDoubleFunction<double[]> waves = x -> IntStream.range(0, inputs)
                        .mapToDouble(i -> weights[i] * Math.sin((1 + 5 * a[i]) * x[i] + 6 * b[i]))
                        .sum()
                + 2 * b[0] * x[0] * x[1];
        return switch (this) {
            case SMOOTH -> waves;
            case RESOURCES ->
                x -> IntStream.range(0, inputs)
                                .mapToDouble(i -> weights[i] * (4 * Math.exp(-(2 + 5 * a[i]) * x[i]) + 2 * b[i] * x[i]))
                                .sum()
                        * (1 + 0.3 * x[1]);
            case BOTTLENECK ->
                x -> IntStream.range(0, inputs)
                                .mapToDouble(i -> weights[i] / Math.pow(0.25 + 0.3 * a[i] + x[i], 0.5 + b[i]))
                                .max()
                                .orElseThrow()
                        + 0.1 * waves.applyAsDouble(x);
            case CLIFF ->
                x -> 0.2 * waves.applyAsDouble(x) + (x[0] < 0.2 + 0.3 * a[0] ? 1.5 : 0) + Math.max(0, 3 * (x[1] - 0.6));
        };
    }
}
