package org.understudy.service.observation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Service;

/** What has been observed at chosen points. */
@Service
public class PointResults {
    private final StoredRuns runs;

    /** The runs at one point, by the position of an output. */
    public static final class Result {
        private final double[] means;
        private final double[] counts;
        private final long[] lastNumbers;

        private Result(int outputs) {
            means = new double[outputs];
            counts = new double[outputs];
            lastNumbers = new long[outputs];
        }

        public double mean(int output) {
            return means[output];
        }

        /** The number of the last observation that gave this output; 0 if none did. */
        public long lastNumber(int output) {
            return lastNumbers[output];
        }

        private void add(long number, Run run) {
            Integer summarised = run.count();
            int count = summarised == null ? 1 : summarised;
            for (int output = 0; output < means.length; output++) {
                double value = run.outputs()[output];
                if (!Double.isNaN(value)) {
                    counts[output] += count;
                    double share = count / counts[output];
                    // This form neither overflows nor moves a mean that the run equals.
                    means[output] += share * value - share * means[output];
                    lastNumbers[output] = number;
                }
            }
        }
    }

    PointResults(StoredRuns runs) {
        this.runs = runs;
    }

    /** A point in a form that equals another with the same values. */
    public static List<Double> key(double[] inputs) {
        // Adding zero turns -0.0 into 0.0.
        return Arrays.stream(inputs).mapToObj(value -> value + 0.0).toList();
    }

    /** Reads the observations in use. A point without a run that succeeded is left out. */
    public Map<List<Double>, Result> at(Extent extent, Set<List<Double>> points) {
        Map<List<Double>, Result> results = new HashMap<>();
        runs.forEachInUse(extent, entry -> {
            Run run = entry.run();
            List<Double> point = key(run.inputs());
            if (!run.failed() && points.contains(point)) {
                results.computeIfAbsent(point, first -> new Result(run.outputs().length))
                        .add(entry.number(), run);
            }
        });
        return results;
    }
}
