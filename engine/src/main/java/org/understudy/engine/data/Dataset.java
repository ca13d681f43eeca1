package org.understudy.engine.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.space.Space;

/**
 * Runs pooled by point, in order of first appearance, so that training costs grow with points and not with runs.
 * Past a limit on points it keeps an even sample of them, each with all its runs.
 */
public final class Dataset {
    private static final int MOST_POINTS = 100_000;
    private static final long MOST_BYTES = 48L << 20;

    private final Space space;
    private final List<Point> points;
    private final Tally[] overall;
    private final long runs;

    private Dataset(Builder builder) {
        space = builder.space;
        points = List.copyOf(builder.points.keySet());
        overall = builder.overall;
        runs = builder.runs;
    }

    public static Builder builder(Space space) {
        return new Builder(space);
    }

    public Space space() {
        return space;
    }

    public int points() {
        return points.size();
    }

    public long runs() {
        return runs;
    }

    public double input(int point, int input) {
        return points.get(point).inputs[input];
    }

    /** The runs of one output at one point; its count is 0 where they all lack it. */
    public Tally tally(int point, int output) {
        return points.get(point).tallies[output];
    }

    /** All runs of one output, whatever their point. */
    public Tally overall(int output) {
        return overall[output];
    }

    /** Collects runs one by one in bounded memory. It copies its arguments and builds once. */
    public static final class Builder {
        private final Space space;
        private final Map<Point, Point> points = new LinkedHashMap<>();
        private final Tally[] overall;
        private final double[] unknownVariances;
        private final long mostPoints;
        private long runs;
        private int halvings;
        private boolean built;

        private Builder(Space space) {
            this.space = space;
            overall = tallies(space.outputs().size());
            unknownVariances = new double[overall.length];
            Arrays.fill(unknownVariances, Double.NaN);
            mostPoints = Math.min(
                    MOST_POINTS, MOST_BYTES / (120 + 8L * space.inputs().size() + 52L * overall.length));
        }

        /** Adds one run; a missing output is NaN. */
        public Builder add(double[] inputs, double[] outputs) {
            return addSummary(inputs, 1, outputs, unknownVariances);
        }

        /** Adds several runs of one point; a missing mean or an unknown variance is NaN. */
        public Builder addSummary(double[] inputs, long count, double[] means, double[] variances) {
            check(inputs, count, means, variances);
            Point fresh = new Point(inputs);
            Point point = fresh.survives(halvings) ? points.computeIfAbsent(fresh, p -> p.open(overall.length)) : null;
            for (int output = 0; output < overall.length; output++) {
                if (!Double.isNaN(means[output])) {
                    overall[output].add(count, means[output], variances[output]);
                    if (point != null) {
                        point.tallies[output].add(count, means[output], variances[output]);
                    }
                }
            }
            runs += count;
            if (points.size() > mostPoints) {
                halvings++;
                points.keySet().removeIf(kept -> !kept.survives(halvings));
            }
            return this;
        }

        public Dataset build() {
            built = true;
            return new Dataset(this);
        }

        private void check(double[] inputs, long count, double[] means, double[] variances) {
            if (built) {
                throw new IllegalStateException("This builder has built its dataset. Start another.");
            }
            if (space.countPoints(inputs) != 1
                    || means.length != overall.length
                    || variances.length != overall.length
                    || count < 1) {
                throw new IllegalArgumentException("Got " + inputs.length + " inputs, " + means.length
                        + " outputs and a count of " + count + ". Give "
                        + space.inputs().size() + " inputs, "
                        + overall.length + " outputs and a count of at least 1.");
            }
            for (int output = 0; output < overall.length; output++) {
                if (Double.isInfinite(means[output]) || variances[output] < 0 || Double.isInfinite(variances[output])) {
                    throw new IllegalArgumentException(
                            "Output \"" + space.outputs().get(output).name() + "\" is "
                                    + means[output] + " with variance " + variances[output]
                                    + ". Give a finite value and a variance of 0 or more, or NaN for either.");
                }
            }
        }
    }

    private static Tally[] tallies(int outputs) {
        Tally[] tallies = new Tally[outputs];
        Arrays.setAll(tallies, output -> new Tally());
        return tallies;
    }

    private static final class Point {
        private static final Tally[] UNOPENED = {};

        private final double[] inputs;
        private final long hash;
        private Tally[] tallies = UNOPENED;

        Point(double[] values) {
            inputs = new double[values.length];
            long mixed = 0;
            for (int i = 0; i < values.length; i++) {
                inputs[i] = values[i] + 0.0; // Makes -0 the same point as 0.
                mixed = Seeds.mix(mixed, Double.doubleToLongBits(inputs[i]));
            }
            hash = mixed;
        }

        Point open(int outputs) {
            tallies = tallies(outputs);
            return this;
        }

        boolean survives(int halvings) {
            return Long.numberOfLeadingZeros(hash) >= halvings;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Point point && Arrays.equals(inputs, point.inputs);
        }

        @Override
        public int hashCode() {
            return (int) hash;
        }
    }
}
