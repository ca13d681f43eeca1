package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;

/** The points at which one output was observed, as columns. */
public final class Observed {
    private static final int MOST_LEVELS = 12;

    public final Output output;
    final List<Input> inputDefinitions;
    /** Each point's position in the dataset. */
    final int[] positions;

    final double[][] inputs;
    final double[] means;
    final double[] counts;
    final double[] deviations;
    final double[] freedoms;
    final Tally overall;

    public Observed(Dataset data, int index) {
        output = data.space().outputs().get(index);
        inputDefinitions = data.space().inputs();
        int[] rows = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, index).count() > 0)
                .toArray();
        positions = rows;
        inputs = IntStream.range(0, inputDefinitions.size())
                .mapToObj(input -> Statistics.tabulate(rows.length, i -> data.input(rows[i], input)))
                .toArray(double[][]::new);
        means = Statistics.tabulate(rows.length, i -> data.tally(rows[i], index).mean());
        counts =
                Statistics.tabulate(rows.length, i -> data.tally(rows[i], index).count());
        deviations =
                Statistics.tabulate(rows.length, i -> data.tally(rows[i], index).deviation());
        freedoms =
                Statistics.tabulate(rows.length, i -> data.tally(rows[i], index).degreesOfFreedom());
        overall = data.overall(index);
    }

    public int size() {
        return positions.length;
    }

    /** Identifies the first points and their order, to tell later whether a dataset has only grown. */
    long fingerprint(int points) {
        long hash = 0;
        for (double[] column : inputs) {
            for (int i = 0; i < points; i++) {
                hash = Long.rotateLeft(hash, 27) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(column[i]);
            }
        }
        return hash;
    }

    /** Each point's sample variance, standardised. */
    double[] variances(Scale scale) {
        return Statistics.tabulate(size(), i -> Math.min(1e30, Statistics.square(deviations[i] / scale.spread())));
    }

    /** An input's values in order, if it is a number that takes only a few, as in a factorial design; otherwise none. */
    double[] latticeLevels(int input) {
        double[] levels = Arrays.stream(inputs[input])
                .distinct()
                .limit(MOST_LEVELS + 1)
                .sorted()
                .toArray();
        boolean few = levels.length >= 2 && levels.length <= Math.min(MOST_LEVELS, size() / 2);
        return few && !inputDefinitions.get(input).isCategorical() ? levels : new double[0];
    }
}
