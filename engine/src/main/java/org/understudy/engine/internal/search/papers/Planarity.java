package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;

/** Whether a response is a plane in one region: each check is an estimate give or take one standard error. */
record Planarity(List<Check> checks) {
    /** Their paper gives one of its nine points to a planar region. */
    private static final double PLANAR_SHARE = 1.0 / 9;

    /** An interval for a coefficient that a plane has at 0. */
    record Check(double lower, double upper) {
        static Check around(double estimate, double error) {
            return new Check(estimate - error, estimate + error);
        }

        double distanceFromZero() {
            return Math.max(0, Math.max(lower, -upper));
        }
    }

    /**
     * The interaction of each pair of inputs, and then the curvature, from a two-level factorial with a centre.
     *
     * @param means of the corners, where bit i of the index says that input i is high, and last of the centre
     * @param runs behind each mean
     * @param deviation of one run
     */
    static Planarity of(double[] means, double[] runs, double deviation) {
        int corners = means.length - 1;
        double cornerVariance =
                Arrays.stream(runs, 0, corners).map(count -> 1 / count).sum() / corners / corners;
        // Without noise, rounding alone must not make a plane look curved.
        double rounding = 1e-12 * Math.max(Statistics.max(means), -Statistics.min(means));
        List<Check> checks = new ArrayList<>();
        for (int mask = 0; mask < corners; mask++) {
            int pair = mask;
            if (Integer.bitCount(pair) == 2) {
                double[] signed = Statistics.tabulate(
                        corners, corner -> Integer.bitCount(corner & pair) == 1 ? -means[corner] : means[corner]);
                checks.add(Check.around(Statistics.mean(signed), deviation * Math.sqrt(cornerVariance) + rounding));
            }
        }
        checks.add(Check.around(
                Statistics.mean(Arrays.copyOf(means, corners)) - means[corners],
                deviation * Math.sqrt(cornerVariance + 1 / runs[corners]) + rounding));
        return new Planarity(checks);
    }

    boolean isPlanar() {
        return departure() == 0;
    }

    /**
     * Each region's share of new points. The non-planar ones have eight ninths, by how far their checks lie from 0,
     * and the planar one with the widest checks has the rest. If all are planar, they share by width.
     */
    static double[] shares(List<Planarity> regions) {
        double departures = regions.stream().mapToDouble(Planarity::departure).sum();
        if (departures == 0) {
            return regions.stream().mapToDouble(Planarity::width).toArray();
        }
        double[] shares = regions.stream()
                .mapToDouble(region -> (1 - PLANAR_SHARE) * region.departure() / departures)
                .toArray();
        IntStream.range(0, shares.length)
                .boxed()
                .filter(region -> regions.get(region).isPlanar()
                        && !regions.get(region).checks.isEmpty())
                .max(Comparator.comparingDouble(region -> regions.get(region).width()))
                .ifPresent(region -> shares[region] = PLANAR_SHARE);
        return shares;
    }

    private double departure() {
        return checks.stream().mapToDouble(Check::distanceFromZero).sum();
    }

    private double width() {
        return checks.stream().mapToDouble(check -> check.upper - check.lower).sum();
    }
}
