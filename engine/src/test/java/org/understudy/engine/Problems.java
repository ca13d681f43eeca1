package org.understudy.engine;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** Seeded datasets and queries on the unit cube. */
public final class Problems {
    public static final ToDoubleFunction<double[]> WAVE = x -> Math.sin(4 * x[0]) + x[1] * x[1];

    private Problems() {}

    public static Space cube(int inputs, Output... outputs) {
        return new Space(
                IntStream.range(0, inputs)
                        .mapToObj(i -> Input.real("x" + i, 0, 1))
                        .toList(),
                List.of(outputs));
    }

    public static double[] points(int count, int inputs, long seed) {
        return new SplittableRandom(seed).doubles((long) count * inputs).toArray();
    }

    public static double[] point(double[] batch, int index, int inputs) {
        return Arrays.copyOfRange(batch, index * inputs, (index + 1) * inputs);
    }

    public static Dataset exact(int count, int inputs, ToDoubleFunction<double[]> truth) {
        return sample(Output.exact("y"), count, 1, inputs, truth, x -> 0);
    }

    public static Dataset noisy(
            int count,
            int replications,
            int inputs,
            ToDoubleFunction<double[]> truth,
            ToDoubleFunction<double[]> deviation) {
        return sample(Output.noisy("y"), count, replications, inputs, truth, deviation);
    }

    public static Dataset sample(
            Output output,
            int count,
            int replications,
            int inputs,
            ToDoubleFunction<double[]> truth,
            ToDoubleFunction<double[]> deviation) {
        Dataset.Builder builder = Dataset.builder(cube(inputs, output));
        double[] batch = points(count, inputs, 11);
        SplittableRandom random = new SplittableRandom(12);
        for (int run = 0; run < count * replications; run++) {
            double[] x = point(batch, run / replications, inputs);
            builder.add(x, new double[] {truth.applyAsDouble(x) + deviation.applyAsDouble(x) * Seeds.normal(random)});
        }
        return builder.build();
    }

    /** One run at each of some random points. */
    public static Dataset drawn(int count, int inputs, SplittableRandom random, ToDoubleFunction<double[]> simulation) {
        Dataset.Builder builder = Dataset.builder(cube(inputs, Output.noisy("y")));
        for (int run = 0; run < count; run++) {
            double[] x = random.doubles(inputs).toArray();
            builder.add(x, new double[] {simulation.applyAsDouble(x)});
        }
        return builder.build();
    }

    public static Metamodel train(Dataset data, Method method) {
        return Trainer.train(data, new TrainingSettings(method, 1), null, Watch.NONE);
    }

    /** The first output's root mean squared error at fresh points, over the spread of the true values. */
    public static double error(Metamodel model, ToDoubleFunction<double[]> truth) {
        int inputs = model.space().inputs().size();
        int outputs = model.space().outputs().size();
        double[] batch = points(400, inputs, 13);
        double[] predicted = model.predict(batch);
        double[] expected = Statistics.tabulate(400, i -> truth.applyAsDouble(point(batch, i, inputs)));
        return Math.sqrt(Statistics.mean(
                        Statistics.tabulate(400, i -> Statistics.square(predicted[i * outputs] - expected[i])))
                / Statistics.variance(expected));
    }
}
