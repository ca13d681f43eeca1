package org.understudy.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.space.Space;

/** Runs of a simulation: each point with its outputs. */
record Sample(Space space, List<double[]> points, List<double[]> outputs) {
    static Sample at(Space space, List<double[]> points, UnaryOperator<double[]> simulation) {
        return new Sample(space, points, points.stream().map(simulation).toList());
    }

    /** Runs at uniformly random points of a space of real and categorical inputs. */
    static Sample uniform(Space space, int size, RandomGenerator random, UnaryOperator<double[]> simulation) {
        List<double[]> points = Stream.generate(() -> space.inputs().stream()
                        .mapToDouble(input -> input.isCategorical()
                                ? random.nextInt(input.levels().size())
                                : random.nextDouble(input.min(), input.max()))
                        .toArray())
                .limit(size)
                .toList();
        return at(space, points, simulation);
    }

    Sample first(int size) {
        return new Sample(space, points.subList(0, size), outputs.subList(0, size));
    }

    Dataset dataset() {
        Dataset.Builder builder = Dataset.builder(space);
        for (int i = 0; i < points.size(); i++) {
            builder.add(points.get(i), outputs.get(i));
        }
        return builder.build();
    }

    /** The points end to end, as a model takes them. */
    double[] batch() {
        return points.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The mean squared error of predictions of the only output. */
    double mse(double[] predicted) {
        double sum = 0;
        for (int i = 0; i < outputs.size(); i++) {
            double error = predicted[i] - outputs.get(i)[0];
            sum += error * error;
        }
        return sum / outputs.size();
    }

    /** The root mean squared error over the standard deviation of the only output. */
    double nrmse(double[] predicted) {
        double[] mean = new double[outputs.size()];
        Arrays.fill(mean, outputs.stream().mapToDouble(run -> run[0]).average().orElseThrow());
        return Math.sqrt(mse(predicted) / mse(mean));
    }
}
