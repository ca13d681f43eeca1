package org.understudy.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.examples.Inventory;

/** Lattices of the sizes in Kilmer, Smith and Shuman's Table 1, over the inventory system. */
final class InventoryLattice {
    private static final Space SPACE = new Space(
            List.of(
                    Input.integer("reorderPoint", 10, 70),
                    Input.integer("reorderQuantity", 10, 70),
                    Input.real("setupCost", 16, 64),
                    Input.real("shortageCost", 2, 14)),
            List.of(Output.noisy("cost")));
    private static final double[][] TRAINING_LEVELS = {{10, 30, 50, 70}, {10, 30, 50, 70}, {16, 40, 64}, {2, 8, 14}};
    // Each input's first and last levels lie a tenth of its training range outside that range.
    private static final double[][] TEST_LEVELS = {
        {4, 17, 32, 48, 63, 76}, {4, 17, 32, 48, 63, 76}, {11.2, 24, 40, 56, 68.8}, {0.8, 4, 8, 12, 15.2}
    };

    private InventoryLattice() {}

    static Sample training(int replications, RandomGenerator random) {
        List<double[]> runs = lattice(TRAINING_LEVELS).stream()
                .flatMap(point -> Collections.nCopies(replications, point).stream())
                .toList();
        return Sample.at(SPACE, runs, point -> new double[] {simulate(point, random)});
    }

    /** The test points at which this many inputs are outside the training range. */
    static List<double[]> test(int extrapolated) {
        return lattice(TEST_LEVELS).stream()
                .filter(point -> countOutside(point) == extrapolated)
                .toList();
    }

    /** Points all over the space, with four decimals, as an optimiser would ask. */
    static List<double[]> queries(int count) {
        SplittableRandom random = new SplittableRandom(count);
        return Stream.generate(() -> SPACE.inputs().stream()
                        .mapToDouble(input -> Math.rint(1e4 * random.nextDouble(input.min(), input.max())) / 1e4)
                        .toArray())
                .limit(count)
                .toList();
    }

    static double simulate(double[] point, RandomGenerator random) {
        return new Inventory((int) point[0], (int) (point[0] + point[1]), point[2], point[3])
                .simulate(random.nextLong());
    }

    private static long countOutside(double[] point) {
        return IntStream.range(0, point.length)
                .filter(i -> point[i] < SPACE.inputs().get(i).min()
                        || point[i] > SPACE.inputs().get(i).max())
                .count();
    }

    private static List<double[]> lattice(double[][] levels) {
        List<double[]> points = List.of(new double[levels.length]);
        for (int input = 0; input < levels.length; input++) {
            List<double[]> longer = new ArrayList<>();
            for (double[] point : points) {
                for (double level : levels[input]) {
                    double[] next = point.clone();
                    next[input] = level;
                    longer.add(next);
                }
            }
            points = longer;
        }
        return points;
    }
}
