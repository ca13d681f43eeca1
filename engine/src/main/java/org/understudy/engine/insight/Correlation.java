package org.understudy.engine.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.response.Response;

/** How closely two inputs moved together in the training data, from 0 to 1. A category counts level by level. */
record Correlation(int first, int second, double strength) {
    private static final int LEAST_POINTS = 5; // A judgement: fewer points correlate by chance.
    private static final int MOST_LEVELS = 8; // A bound on cost.

    static Optional<Correlation> strongest(Response response) {
        if (response.heldOut.size() < LEAST_POINTS) {
            return Optional.empty();
        }
        List<InputRange> ranges = response.ranges();
        List<List<double[]>> earlier = new ArrayList<>();
        Correlation strongest = new Correlation(0, 0, 0);
        for (int input = 0; input < ranges.size(); input++) {
            List<double[]> own = columns(ranges.get(input), response.heldOut.inputs[input]);
            for (int other = 0; other < input; other++) {
                double strength = strength(earlier.get(other), own);
                if (strength > strongest.strength) {
                    strongest = new Correlation(other, input, strength);
                }
            }
            earlier.add(own);
        }
        return Optional.of(strongest).filter(found -> found.strength > 0);
    }

    private static double strength(List<double[]> first, List<double[]> second) {
        double most = 0;
        for (double[] x : first) {
            for (double[] y : second) {
                double product = 0;
                for (int i = 0; i < x.length; i++) {
                    product += x[i] * y[i];
                }
                most = Math.max(most, Math.abs(product) / x.length);
            }
        }
        return Math.min(1, most);
    }

    private static List<double[]> columns(InputRange range, double[] values) {
        if (range.isCategorical()) {
            return Arrays.stream(range.levels())
                    .limit(MOST_LEVELS)
                    .mapToObj(level ->
                            standardised(Statistics.tabulate(values.length, i -> values[i] == level ? 1 : 0)))
                    .toList();
        }
        double halfRange = range.high() / 2 - range.low() / 2;
        return halfRange > 0
                ? List.of(standardised(
                        Statistics.tabulate(values.length, i -> (values[i] / 2 - range.low() / 2) / halfRange)))
                : List.of();
    }

    private static double[] standardised(double[] values) {
        double mean = Statistics.mean(values);
        double[] centred = Statistics.tabulate(values.length, i -> values[i] - mean);
        double deviation = Math.sqrt(Statistics.meanSquare(centred));
        return Statistics.tabulate(values.length, i -> deviation > 0 ? centred[i] / deviation : 0);
    }
}
