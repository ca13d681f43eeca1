package org.understudy.engine.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.space.PointKey;

/**
 * The chance of hitting all targets at once. Each error keeps its own t distribution, and they are tied together as
 * normal variables with the correlations of the held-out residuals. The integral follows A. Genz (1992), "Numerical
 * computation of multivariate normal probabilities", Journal of Computational and Graphical Statistics 1(2), 141–149.
 */
final class JointChance {
    private static final int MOST_DRAWS = 256; // Bounds on cost.
    private static final int MOST_DRAWS_TIMES_TARGETS = 2048;
    private static final int LEAST_SHARED_POINTS = 8; // A judgement: fewer points correlate by chance.
    private static final double FIRST_SHRINKAGE = 1e-3; // Lets two outputs that are one and the same be factored.
    private static final double TAIL = 1e-15; // Keeps a normal quantile finite.

    private final Emulator emulator;
    private final double[][] factor;

    /** By target, the same stratified draws for every point. */
    private final double[][] shares;

    JointChance(Emulator emulator, double[][] correlations) {
        this.emulator = emulator;
        // Correlations from different sets of points need not fit together.
        double[][] found = null;
        for (double shrinkage = FIRST_SHRINKAGE; found == null; shrinkage *= 2) {
            found = factor(correlations, Math.max(0, 1 - shrinkage));
        }
        factor = found;
        int draws = Math.min(MOST_DRAWS, MOST_DRAWS_TIMES_TARGETS / factor.length + 1);
        shares = IntStream.range(0, factor.length)
                .mapToObj(target -> Arrays.stream(Seeds.permutation(draws, Seeds.random(1, target)))
                        .mapToDouble(stratum -> (stratum + 0.5) / draws)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Below the diagonal, between the outputs' residuals at the points that both have. */
    static double[][] correlations(List<Response> responses) {
        List<Map<PointKey, Double>> residuals =
                responses.stream().map(response -> residuals(response.heldOut)).toList();
        return IntStream.range(0, residuals.size())
                .mapToObj(row ->
                        Statistics.tabulate(row, column -> correlation(residuals.get(row), residuals.get(column))))
                .toArray(double[][]::new);
    }

    double of(Estimate estimate) {
        int size = factor.length;
        if (size == 1) {
            return emulator.chance(estimate, 0);
        }
        double[] lows = Statistics.tabulate(
                size,
                i -> Normal.quantile(emulator.chanceBelow(
                        estimate, i, emulator.windows.get(i).low())));
        double[] highs = Statistics.tabulate(
                size,
                i -> Normal.quantile(emulator.chanceBelow(
                        estimate, i, emulator.windows.get(i).high())));
        double[] normals = new double[size];
        return Statistics.mean(Statistics.tabulate(shares[0].length, draw -> {
            double chance = 1;
            for (int i = 0; i < size && chance > 0; i++) {
                double centre = VectorOps.dot(factor[i], normals, 0, i);
                double below = Normal.below((lows[i] - centre) / factor[i][i]);
                double within = Math.max(0, Normal.below((highs[i] - centre) / factor[i][i]) - below);
                chance *= within;
                normals[i] = Normal.quantile(Statistics.clamp(below + shares[i][draw] * within, TAIL, 1 - TAIL));
            }
            return chance;
        }));
    }

    private static Map<PointKey, Double> residuals(HeldOut heldOut) {
        Map<PointKey, Double> residuals = new LinkedHashMap<>();
        for (int point = 0; point < heldOut.size(); point++) {
            residuals.put(PointKey.of(heldOut.inputs, point), heldOut.residual(point));
        }
        return residuals;
    }

    private static double correlation(Map<PointKey, Double> first, Map<PointKey, Double> second) {
        List<PointKey> shared =
                first.keySet().stream().filter(second::containsKey).toList();
        double[] x = shared.stream()
                .mapToDouble(point -> first.getOrDefault(point, 0.0))
                .toArray();
        double[] y = shared.stream()
                .mapToDouble(point -> second.getOrDefault(point, 0.0))
                .toArray();
        double correlation = VectorOps.dot(x, y, 0, x.length)
                / Math.sqrt(VectorOps.dot(x, x, 0, x.length) * VectorOps.dot(y, y, 0, x.length));
        return x.length >= LEAST_SHARED_POINTS && Double.isFinite(correlation) ? correlation : 0;
    }

    /** The lower Cholesky factor of the correlations times a share; null if there is none. */
    private static double @Nullable [][] factor(double[][] correlations, double share) {
        double[][] lower = new double[correlations.length][correlations.length];
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j] = (share * correlations[i][j] - VectorOps.dot(lower[i], lower[j], 0, j)) / lower[j][j];
            }
            lower[i][i] = Math.sqrt(1 - VectorOps.dot(lower[i], lower[i], 0, i));
            if (!(lower[i][i] > 0)) {
                return null;
            }
        }
        return lower;
    }
}
