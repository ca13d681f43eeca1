package org.understudy.bench.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** A simulation with a known mean, and a design of runs, all drawn from one number. */
final class RandomProblem {
    private static final List<Design> DESIGNS = List.of(
            Design.RANDOM,
            Design.LATTICE,
            Design.RANDOM,
            Design.CLOSING_IN,
            Design.RANDOM,
            Design.RANDOM,
            Design.ONE_AT_A_TIME);

    final Noise noise;
    final Shape shape;
    final Design design;
    final int inputs;
    final int replications;
    final List<double[]> points;

    /** The runs of each point. */
    final List<double[]> runs;

    private final SplittableRandom random;
    private final ToDoubleFunction<double[]> response;
    private final double strength;
    private final long firstSeed;

    RandomProblem(int number) {
        random = new SplittableRandom(new SplittableRandom(number).nextLong());
        noise = List.of(Noise.values()).get(number % Noise.values().length);
        design = DESIGNS.get(number % DESIGNS.size());
        shape = List.of(Shape.values()).get(random.nextInt(Shape.values().length));
        inputs = random.nextInt(2, 9);
        strength = random.nextDouble();
        firstSeed = random.nextInt();
        replications = noise == Noise.NONE
                ? 1
                : noise == Noise.SHARED_SEEDS ? random.nextInt(3, 9) : Math.max(1, random.nextInt(-2, 8));
        int size = (int) (20 * Math.pow(8, random.nextDouble()));
        response = standardised(shape.draw(inputs, random));
        points = IntStream.range(0, size)
                .mapToObj(i -> design.point(i, size, inputs, random))
                .toList();
        runs = points.stream()
                .map(point -> IntStream.range(0, replications)
                        .mapToDouble(run -> noise.run(mean(point), point, strength, firstSeed + run, random))
                        .toArray())
                .toList();
    }

    private ToDoubleFunction<double[]> standardised(ToDoubleFunction<double[]> raw) {
        double[] values = freshPoints(500).stream().mapToDouble(raw).toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double deviation = Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / values.length);
        return point -> (raw.applyAsDouble(point) - mean) / deviation;
    }

    Dataset dataset() {
        Dataset.Builder data = Dataset.builder(new Space(
                IntStream.range(0, inputs)
                        .mapToObj(i -> Input.real("x" + i, 0, 1))
                        .toList(),
                List.of(noise == Noise.NONE ? Output.exact("y") : Output.noisy("y"))));
        int number = 0;
        for (int point = 0; point < points.size(); point++) {
            for (int run = 0; run < replications; run++) {
                data.add(
                        new RunOrigin(++number, null, run + 1),
                        points.get(point),
                        1,
                        new double[] {runs.get(point)[run]},
                        new double[] {Double.NaN});
            }
        }
        return data.build();
    }

    double mean(double[] point) {
        return noise.mean(response.applyAsDouble(point));
    }

    /** With a seed of its own. */
    double freshRun(double[] point) {
        return noise.run(mean(point), point, strength, random.nextLong(), random);
    }

    List<double[]> freshPoints(int count) {
        return Stream.generate(() -> random.doubles(inputs).toArray())
                .limit(count)
                .toList();
    }
}
