package org.understudy.engine.internal.blend;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * Non-negative weights that sum to 1 and make the blended held-out error least, steadied by a Bayesian bootstrap. See L.
 * Breiman (1996), "Stacked regressions", Machine Learning 24(1).
 */
final class Stacking {
    // Bounds on cost.
    static final int DRAWS = 100;
    static final int FOLD_DRAWS = 25;
    static final int MOST_POINTS = 5000;
    private static final int SWEEPS = 30;

    // A member with less weight than this costs query time and changes nothing.
    private static final double LEAST_WEIGHT = 0.04;

    // Judgements: about three standard errors of a mean square, as a share of it.
    private static final double HANDICAP = 4;
    private static final double MOST_HANDICAP = 0.5;

    private Stacking() {}

    /** From {@code residuals[member][point]}; a point counts by its runs, and each member has a penalty on its squared error. */
    static double[] weights(double[][] residuals, double[] counts, double[] penalties, int draws, long seed) {
        int members = residuals.length;
        int points = counts.length;

        SplittableRandom random = new SplittableRandom(seed);
        double[] weights = new double[members];
        double[] weighted = new double[points];
        double[][] gram = new double[members][members];
        for (int draw = 0; draw < draws; draw++) {
            double[] shares = Statistics.tabulate(points, i -> -Math.log(1 - random.nextDouble()) * counts[i]);
            for (int a = 0; a < members; a++) {
                for (int i = 0; i < points; i++) {
                    weighted[i] = shares[i] * residuals[a][i];
                }
                for (int b = 0; b <= a; b++) {
                    gram[a][b] = VectorOps.dot(weighted, residuals[b], 0, points);
                    gram[b][a] = gram[a][b];
                }
                gram[a][a] += penalties[a] * VectorOps.sum(shares, points);
            }
            // Each draw handicaps some members by what chance could explain, so that near equals share the weight and
            // chance picks no favourite.
            double least = IntStream.range(0, members)
                    .mapToDouble(a -> gram[a][a])
                    .min()
                    .orElseThrow();
            for (int a = 0; a < members; a++) {
                gram[a][a] += random.nextBoolean() ? Math.min(MOST_HANDICAP, HANDICAP / Math.sqrt(points)) * least : 0;
            }
            VectorOps.addScaled(weights, leastOnSimplex(gram), 1.0 / draws, 0, members);
        }
        return weights;
    }

    /** Without the weights that are too small to matter. */
    static double[] pruned(double[] weights) {
        int members = weights.length;
        double cut = Math.min(LEAST_WEIGHT, Statistics.max(weights));
        double[] kept = Statistics.tabulate(members, a -> weights[a] < cut ? 0 : weights[a]);
        double total = VectorOps.sum(kept, members);
        return Statistics.tabulate(members, a -> kept[a] / total);
    }

    /** Minimises wᵀGw by moving weight between pairs, from the best single member. */
    private static double[] leastOnSimplex(double[][] gram) {
        int members = gram.length;
        double[] weights = new double[members];
        weights[
                IntStream.range(0, members)
                        .boxed()
                        .min(Comparator.comparingDouble(a -> gram[a][a]))
                        .orElseThrow()] = 1;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int a = 0; a < members; a++) {
                for (int b = 0; b < a; b++) {
                    double curvature = gram[a][a] + gram[b][b] - 2 * gram[a][b];
                    if (curvature > 0) {
                        double slope = VectorOps.dot(gram[a], weights, 0, members)
                                - VectorOps.dot(gram[b], weights, 0, members);
                        double move = Statistics.clamp(-slope / curvature, -weights[a], weights[b]);
                        weights[a] += move;
                        weights[b] -= move;
                    }
                }
            }
        }
        return weights;
    }
}
