package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.front.UndominatedRegion;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * The hypervolume that a point is expected to add to a front: M. Emmerich, K. Giannakoglou and B. Naujoks (2006), "Single-
 * and multiobjective evolutionary optimization assisted by Gaussian random field metamodels", IEEE Transactions on
 * Evolutionary Computation 10(4).
 */
final class FrontGain {

    /** A bound on cost. A longer front is thinned. */
    private static final int MOST_MEMBERS = 60;

    // The normal distribution at nine nodes, since a cost that has passed through a link has no closed form.
    private static final double[] NODES = Statistics.tabulate(9, node -> 0.75 * (node - 4));
    private static final double[] WEIGHTS =
            Statistics.tabulate(NODES.length, node -> 0.75 * Normal.density(NODES[node]));

    private final FrontScale scale;
    private final UndominatedRegion region;

    FrontGain(FrontScale scale, List<double[]> costs) {
        this.scale = scale;
        region = scale.region();
        scale.spread(Pareto.front(costs, Function.identity()), Function.identity(), MOST_MEMBERS, region);
    }

    /** For a point whose costs are given for any number of deviations worse than expected. */
    double expected(DoubleFunction<double[]> costs) {
        double[][] outcomes =
                Arrays.stream(NODES).mapToObj(costs).map(scale::of).toArray(double[][]::new);
        return region.measure((objective, limit) -> {
            double shortfall = 0;
            for (int node = 0; node < outcomes.length; node++) {
                shortfall += WEIGHTS[node] * Math.max(0, limit - outcomes[node][objective]);
            }
            return shortfall;
        });
    }

    /** Counts a point as part of the front. */
    void assume(double[] costs) {
        region.add(scale.of(costs));
    }

    double hypervolume() {
        double[] ideal = new double[scale.objectives()];
        return scale.region().gain(ideal) - region.gain(ideal);
    }
}
