package org.understudy.engine.internal.search.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.understudy.engine.front.UndominatedRegion;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Puts the costs of a front on one footing: 0 at each objective's best and 1 at its worst along the front. The scale
 * levels off far from the best, or the designs at which a queue explodes would make all others look alike.
 */
final class FrontScale {

    /** Hypervolume reaches this far, so that the ends of the front count and can grow outwards. A judgement. */
    private static final double CORNER = 1.1;

    /** The scale is linear over at least this share of what a design picked at random loses. Finer gains matter little. */
    private static final double LEAST_LINEAR = 0.05;

    private final double[] best;
    private final double[] linear;
    private final double[] span;

    /** From the costs of a front, and those of designs from all over. */
    FrontScale(List<double[]> front, List<double[]> anywhere) {
        int objectives = front.get(0).length;
        double[][] along = Statistics.columns(front, objectives);
        double[][] usual = Statistics.columns(anywhere, objectives);
        best = Statistics.tabulate(objectives, k -> Statistics.min(along[k]));
        linear = Statistics.tabulate(objectives, k -> {
            double gap = Math.max(
                    halfGap(k, Statistics.quantile(along[k], 0.5)),
                    LEAST_LINEAR * halfGap(k, Statistics.quantile(usual[k], 0.5)));
            double widest = halfGap(k, Math.max(Statistics.max(along[k]), Statistics.max(usual[k])));
            return gap > 0 ? gap : widest > 0 ? LEAST_LINEAR * widest : 1;
        });
        span = Statistics.tabulate(objectives, k -> Math.max(Math.atan(1), bent(k, Statistics.max(along[k]))));
    }

    int objectives() {
        return best.length;
    }

    double[] of(double[] costs) {
        return Statistics.tabulate(costs.length, k -> bent(k, costs[k]) / span[k]);
    }

    /** The region that nothing dominates yet. */
    UndominatedRegion region() {
        return new UndominatedRegion(Statistics.tabulate(best.length, k -> CORNER));
    }

    /**
     * Takes at most so many designs, each the one that adds most hypervolume, and so spreads them along the front. They are
     * taken out of the region.
     */
    <T> List<T> spread(List<T> front, Function<T, double[]> costs, int count, UndominatedRegion region) {
        List<double[]> scaled = front.stream().map(costs).map(this::of).toList();
        double[] gains = scaled.stream().mapToDouble(region::gain).toArray();
        List<T> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(count, front.size())) {
            int next = Statistics.argMax(gains);
            double before = gains[next];
            gains[next] = region.gain(scaled.get(next));
            // Gains only fall, so the others need no update while this one stays ahead of their old ones.
            if (gains[next] >= before || Statistics.argMax(gains) == next) {
                chosen.add(front.get(next));
                region.add(scaled.get(next));
                gains[next] = -1;
            }
        }
        return chosen;
    }

    private double bent(int objective, double cost) {
        return Math.atan(halfGap(objective, cost) / linear[objective]);
    }

    /** Halved, since the whole may overflow. */
    private double halfGap(int objective, double cost) {
        return cost / 2 - best[objective] / 2;
    }
}
