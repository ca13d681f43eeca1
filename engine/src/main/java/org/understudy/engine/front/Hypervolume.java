package org.understudy.engine.front;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.understudy.engine.internal.numeric.Statistics;

/** The size of the costs below a corner that some points dominate. The larger it is, the better their front. */
public final class Hypervolume {

    /** A point that adds less than this share to the volume is counted, but not remembered. A bound on cost. */
    private static final double NEGLIGIBLE = 2e-4;

    /** The corner lies this share of the front's extent beyond its worst values, so that its ends count. Conventional. */
    private static final double MARGIN = 0.1;

    private Hypervolume() {}

    /** For each point, the hypervolume of it and those before it. */
    public static double[] growth(List<double[]> costs, double[] corner) {
        UndominatedRegion region = new UndominatedRegion(corner);
        double[] volumes = new double[costs.size()];
        double remembered = 0;
        for (int point = 0; point < volumes.length; point++) {
            double gain = region.gain(costs.get(point));
            volumes[point] = Math.max(point == 0 ? 0 : volumes[point - 1], remembered + gain);
            if (gain > NEGLIGIBLE * remembered) {
                region.add(costs.get(point));
                remembered += gain;
            }
        }
        return volumes;
    }

    /** The same as shares of the last, up to a corner just beyond the final front. */
    public static double[] shares(List<double[]> costs) {
        if (costs.isEmpty()) {
            return new double[0];
        }
        int objectives = costs.get(0).length;
        double[][] front = Statistics.columns(Pareto.front(costs, Function.identity()), objectives);
        double[] best = Statistics.tabulate(objectives, k -> Statistics.min(front[k]));
        // Halves, since a whole difference may overflow.
        double[] extent = Statistics.tabulate(
                objectives, k -> Math.max(Double.MIN_NORMAL, Statistics.max(front[k]) / 2 - best[k] / 2));
        double[] volumes = growth(
                costs.stream()
                        .map(own -> Statistics.tabulate(objectives, k -> (own[k] / 2 - best[k] / 2) / extent[k]))
                        .toList(),
                Statistics.tabulate(objectives, k -> 1 + MARGIN));
        return Arrays.stream(volumes)
                .map(volume -> volume / volumes[volumes.length - 1])
                .toArray();
    }
}
