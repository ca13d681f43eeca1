package org.understudy.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/**
 * A formula in place of a simulation.
 *
 * @param noise the standard deviation of the normal noise on training runs
 */
record TestFunction(String name, List<Input> inputs, double noise, ToDoubleFunction<double[]> formula) {
    static final TestFunction ISHIGAMI = new TestFunction(
            "Ishigami",
            cube(3, -Math.PI, Math.PI),
            0,
            x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));

    static final TestFunction BOREHOLE = new TestFunction(
            "borehole",
            List.of(
                    Input.real("radius", 0.05, 0.15),
                    Input.real("influence", 100, 50_000),
                    Input.real("upperTransmissivity", 63_070, 115_600),
                    Input.real("upperHead", 990, 1110),
                    Input.real("lowerTransmissivity", 63.1, 116),
                    Input.real("lowerHead", 700, 820),
                    Input.real("length", 1120, 1680),
                    Input.real("conductivity", 9855, 12_045)),
            0,
            TestFunction::boreholeFlow);

    static final TestFunction FRIEDMAN = new TestFunction(
            "noisy Friedman",
            cube(10, 0, 1),
            1,
            x -> 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * Math.pow(x[2] - 0.5, 2) + 10 * x[3] + 5 * x[4]);

    private static final long TRAINING_SEED = 1;
    private static final long TEST_SEED = 2;

    static List<Input> cube(int inputs, double min, double max) {
        return IntStream.rangeClosed(1, inputs)
                .mapToObj(i -> Input.real("x" + i, min, max))
                .toList();
    }

    Space space() {
        return new Space(inputs, List.of(noise > 0 ? Output.noisy("y") : Output.exact("y")));
    }

    Sample training(int size) {
        return sample(size, TRAINING_SEED, noise);
    }

    /** True values, without noise. */
    Sample test(int size) {
        return sample(size, TEST_SEED, 0);
    }

    private Sample sample(int size, long seed, double deviation) {
        SplittableRandom random = new SplittableRandom(seed);
        return Sample.uniform(space(), size, random, x ->
                new double[] {formula.applyAsDouble(x) + deviation * random.nextGaussian()});
    }

    private static double boreholeFlow(double[] x) {
        double log = Math.log(x[1] / x[0]);
        double resistance = log * (1 + x[2] / x[4]) + 2 * x[6] * x[2] / (x[0] * x[0] * x[7]);
        return 2 * Math.PI * x[2] * (x[3] - x[5]) / resistance;
    }
}
