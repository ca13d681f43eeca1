package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.FailureCodeDetector;
import org.understudy.engine.internal.numeric.Figures;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.SearchProblem;

/** Finds the points whose results are a penalty for a failed run. A search avoids them, and learns nothing else from them. */
final class Penalties {
    /** Beside a value this many ranges beyond the rest, no model could see the rest. */
    private static final double OVERWHELMING = 1e4;

    private static final double LEAST_CODE = 999;
    private static final int LEAST_PLAIN_VALUES = 4;

    private Penalties() {}

    static BitSet of(SearchProblem problem, Dataset data) {
        BitSet penalised = new BitSet();

        for (int output = 0; output < problem.space().outputs().size(); output++) {
            String name = problem.space().outputs().get(output).name();
            if (problem.objectives().stream().anyMatch(objective -> objective.weight(name) != 0)
                    || problem.requirements().stream()
                            .anyMatch(limit -> limit.output().equals(name))) {
                mark(data, output, penalised);
            }
        }
        return penalised;
    }

    private static void mark(Dataset data, int output, BitSet penalised) {
        int[] points = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0)
                .toArray();
        double[] means = Statistics.tabulate(
                points.length, i -> data.tally(points[i], output).mean());
        FailureCodeDetector detector = new FailureCodeDetector();
        Arrays.stream(means).forEach(mean -> detector.add(mean, 0));
        // A small round result, such as 0 or 100, may well be the very thing that is searched for.
        Set<Double> codes = detector.codes().stream()
                .map(FailureCodeDetector.Code::value)
                .filter(value -> Math.abs(value) >= LEAST_CODE)
                .collect(Collectors.toSet());
        double[] sizes = Arrays.stream(means)
                .map(Math::abs)
                .filter(size -> size > 0)
                .distinct()
                .sorted()
                .toArray();
        double limit = IntStream.range(LEAST_PLAIN_VALUES, sizes.length)
                .filter(i -> sizes[i] > OVERWHELMING * sizes[i - 1] && !Figures.hasManyDigits(sizes[sizes.length - 1]))
                .mapToDouble(i -> sizes[i])
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        IntStream.range(0, points.length)
                .filter(i -> codes.contains(means[i]) || Math.abs(means[i]) >= limit)
                .forEach(i -> penalised.set(points[i]));
    }
}
