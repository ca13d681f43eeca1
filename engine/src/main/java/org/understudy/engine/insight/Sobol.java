package org.understudy.engine.insight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Estimates Sobol indices from two samples A and B, and for each input a third, AB, which is A with that input from B.
 * Saltelli's first-order estimator is the mean of f(B) (f(AB) - f(A)), Jansen's total half that of (f(AB) - f(A))². See
 * A. Saltelli, P. Annoni, I. Azzini, F. Campolongo, M. Ratto and S. Tarantola (2010), "Variance based sensitivity
 * analysis of model output. Design and estimator for the total sensitivity index", Computer Physics Communications
 * 181(2), 259–270; and M. J. W. Jansen (1999), "Analysis of variance designs for model output", Computer Physics
 * Communications 117(1–2), 35–43.
 */
final class Sobol {
    private static final long SEED = 1;
    // On a scale of 1, less than this is rounding and not the inputs' doing.
    private static final double ROUNDING_VARIANCE = 1e-20;

    private Sobol() {}

    /**
     * @param quantiles for each input, its value at a share from 0 to 1 of its distribution
     * @param function gives a value, on a scale of about 1, for each point of a batch
     */
    static List<Influence> estimate(List<DoubleUnaryOperator> quantiles, UnaryOperator<double[]> function, int size) {
        int inputs = quantiles.size();
        double[][] shares = Halton.columns(2 * inputs, size, SEED);
        double[] a = sample(quantiles, shares, 0);
        double[] b = sample(quantiles, shares, 1);
        double[] atA = function.apply(a);
        double[] atB = function.apply(b);
        double[] both = Statistics.tabulate(2 * size, i -> i < size ? atA[i] : atB[i - size]);
        double mean = Statistics.mean(both);
        double variance = Statistics.variance(both);
        if (!(variance > ROUNDING_VARIANCE && Double.isFinite(variance))) {
            return Collections.nCopies(inputs, Influence.NONE);
        }
        List<Influence> influences = new ArrayList<>();
        for (int input = 0; input < inputs; input++) {
            double[] mixed = a.clone();
            for (int at = input; at < mixed.length; at += inputs) {
                mixed[at] = b[at];
            }
            double[] atMixed = function.apply(mixed);
            double[] changes = Statistics.tabulate(size, i -> atMixed[i] - atA[i]);
            double first = Statistics.mean(Statistics.tabulate(size, i -> (atB[i] - mean) * changes[i])) / variance;
            double total = Math.min(1, Statistics.meanSquare(changes) / 2 / variance);
            influences.add(new Influence(Statistics.clamp(first, 0, total), total));
        }
        return influences;
    }

    private static double[] sample(List<DoubleUnaryOperator> quantiles, double[][] shares, int half) {
        int inputs = quantiles.size();
        return Statistics.tabulate(
                shares[0].length * inputs,
                at -> quantiles.get(at % inputs).applyAsDouble(shares[2 * (at % inputs) + half][at / inputs]));
    }
}
