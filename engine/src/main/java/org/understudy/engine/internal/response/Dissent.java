package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Input;

/**
 * On a lattice, held-out points share their levels with the training points, so they flatter a model that is wild
 * between levels. This measures how much more each candidate departs from the others there than on the lattice.
 */
final class Dissent {
    /** On a lattice, held-out errors below this say nothing about which candidate is better between the levels. */
    static final double ALWAYS_CREDIBLE = 0.03;

    private static final int PROBES = 200;
    private static final double CREDIBLE = 2;

    private Dissent() {}

    /** Training points with each few-valued number moved part of the way to a neighbouring level; none without such. */
    static double[][] probes(Observed observed, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] probes = Statistics.select(
                observed.inputs, random.ints(PROBES, 0, observed.size()).toArray());
        boolean moved = false;
        for (int input = 0; input < probes.length; input++) {
            Input definition = observed.inputDefinitions.get(input);
            double[] levels = observed.latticeLevels(input);
            if (levels.length == 0) {
                continue;
            }
            for (int i = 0; i < PROBES; i++) {
                int level = Arrays.binarySearch(levels, probes[input][i]);
                int other = level == 0 || (level < levels.length - 1 && random.nextBoolean()) ? level + 1 : level - 1;
                double share = random.nextDouble(0.5);
                double between = (1 - share) * levels[level] + share * levels[other];
                probes[input][i] = definition.kind() == Input.Kind.INTEGER ? Math.rint(between) : between;
                moved |= probes[input][i] != levels[level];
            }
        }
        return moved ? probes : new double[probes.length][0];
    }

    /** For each candidate, a squared error to add to its held-out one. */
    static double[] of(List<Candidate> candidates, int[] rows, Samples samples, double[][] probes) {
        double[] errors = candidates.stream()
                .mapToDouble(candidate -> candidate.error(rows))
                .toArray();
        double limit = Math.max(CREDIBLE * Statistics.min(errors), ALWAYS_CREDIBLE);
        int[] credible = IntStream.range(0, errors.length)
                .filter(c -> errors[c] <= limit)
                .toArray();
        int[] some = Statistics.thin(samples.size(), PROBES);
        double[] between = departures(candidates, credible, probes);
        double[] on = departures(candidates, credible, Statistics.select(samples.features, some));
        return Statistics.tabulate(errors.length, c -> 1 * Math.max(0, between[c] - on[c]));
    }

    private static double[] departures(List<Candidate> candidates, int[] credible, double[][] features) {
        int size = features[0].length;
        double[][] values = candidates.stream()
                .map(candidate -> candidate.predict(features, size))
                .toArray(double[][]::new);
        double[] medians = Statistics.tabulate(
                size, i -> Statistics.quantile(Statistics.tabulate(credible.length, c -> values[credible[c]][i]), 0.5));
        return Statistics.tabulate(
                values.length, c -> Statistics.meanSquare(Statistics.tabulate(size, i -> values[c][i] - medians[i])));
    }
}
