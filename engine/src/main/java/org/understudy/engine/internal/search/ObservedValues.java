package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Space;

/** A weighted sum of outputs at every observed point, turned so that for an objective lower is better. */
final class ObservedValues {
    final boolean isObjective;
    final int sign;
    /** Whether the objective also has terms in the inputs, which these values leave out. */
    final boolean hasKnownPart;
    /** Whether it has no other terms. */
    final boolean isKnown;
    /** Declared deterministic, or replicated without any difference. */
    final boolean exact;
    /** NaN where an output is missing. */
    final double[] values;

    final double[] counts;

    private final SearchContext context;
    private final double[] deviations;
    private final double[] freedoms;

    private ObservedValues(SearchContext context, boolean isObjective, int[] outputs, double[] weights) {
        this.context = context;
        this.isObjective = isObjective;
        Space space = context.problem.space();
        sign = isObjective ? context.objective().sign() : 1;
        hasKnownPart = isObjective
                && space.inputs().stream().anyMatch(input -> context.objective().weight(input.name()) != 0);
        isKnown = outputs.length == 0;
        int size = context.observed.size();
        values = new double[size];
        deviations = new double[size];
        counts = Statistics.tabulate(size, point -> (double) context.runsAt(point));
        freedoms = counts.clone();
        for (int point = 0; point < size; point++) {
            for (int term = 0; term < outputs.length; term++) {
                Tally tally = context.state.data().tally(point, outputs[term]);
                values[point] += tally.count() == 0 ? Double.NaN : sign * weights[term] * tally.mean();
                deviations[point] = Statistics.hypot(deviations[point], weights[term] * tally.deviation());
                counts[point] = Math.min(counts[point], (double) tally.count());
                freedoms[point] = Math.min(freedoms[point], (double) tally.degreesOfFreedom());
            }
        }
        // One equal pair may be chance if the output counts something.
        double repeats = IntStream.range(0, size)
                .filter(point -> freedoms[point] > 0)
                .mapToDouble(point -> freedoms[point] * (values[point] == Math.rint(values[point]) ? 0.2 : 1))
                .sum();
        exact = Arrays.stream(outputs)
                        .allMatch(output -> space.outputs().get(output).deterministic())
                || (repeats >= 1 && Statistics.max(deviations) == 0);
    }

    static ObservedValues objective(SearchContext context) {
        int[] outputs = context.objectiveForm().outputs();

        return new ObservedValues(
                context,
                true,
                outputs,
                Statistics.tabulate(
                        outputs.length, term -> context.objectiveForm().outputWeight(outputs[term])));
    }

    static ObservedValues output(SearchContext context, int output) {
        return new ObservedValues(context, false, new int[] {output}, new double[] {1});
    }

    /** The points that have a value. */
    int[] rows() {
        return IntStream.range(0, values.length)
                .filter(point -> Double.isFinite(values[point]))
                .toArray();
    }

    /** The value with any known part. */
    double cost(int point) {
        return values[point]
                + (hasKnownPart ? sign * context.objectiveForm().inputPart(context.observed.get(point)) : 0);
    }

    /**
     * A floor for the variance of a run, in units of {@code spread}², from the replications at the lower half of the
     * points. It errs low, since the process adds whatever more it finds.
     */
    double pooledVariance(int[] rows, double spread) {
        double median =
                isObjective ? Statistics.quantile(Statistics.select(values, rows), 0.5) : Double.POSITIVE_INFINITY;
        double squares = 0;
        double freedom = 2;
        for (int row : rows) {
            if (values[row] <= median) {
                squares += freedoms[row] * Math.min(1e12, Statistics.square(deviations[row] / spread));
                freedom += freedoms[row];
            }
        }
        return exact ? 0 : squares / freedom;
    }

    /** How many differences between replications there are at these points. */
    double freedom(int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> freedoms[row]).sum();
    }
}
