package org.understudy.engine.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * What a search adds to a kernel. A component is a fixed matrix of covariances, such as "has the same seed", times a
 * variance whose log follows the kernel's parameters. That of a trend counts as it is, and that of noise beside the misfit.
 *
 * @param usualLogs what each of those logs is expected to be
 * @param trends the terms of the first components, {@code [term][sample]}
 * @param replicated whether the samples' deviations measure the misfit too
 */
public record VarianceComponents(
        List<double[][]> components, List<Double> usualLogs, List<double[][]> trends, boolean replicated) {
    public static final VarianceComponents NONE = new VarianceComponents(List.of(), List.of(), List.of(), false);

    public static VarianceComponents of(
            List<double[][]> trends, List<double[][]> noises, List<Double> usualLogs, int size, boolean replicated) {
        List<double[][]> components = new ArrayList<>();
        for (double[][] terms : trends) {
            double[][] products = new double[size][size];
            for (int i = 0; i < size; i++) {
                VectorOps.addOuter(products[i], terms, 0, terms.length, i, 1, 0, size);
            }
            components.add(products);
        }
        components.addAll(noises);
        return new VarianceComponents(components, usualLogs.subList(0, components.size()), trends, replicated);
    }

    int count() {
        return components.size();
    }

    double variance(double[] parameters, int component) {
        return Math.exp((component < trends.size() ? 0 : parameters[Kernel.MISFIT])
                + parameters[parameters.length - count() + component]);
    }

    VarianceComponents select(int[] rows) {
        return new VarianceComponents(
                components.stream()
                        .map(matrix -> Arrays.stream(rows)
                                .mapToObj(row -> Statistics.select(matrix[row], rows))
                                .toArray(double[][]::new))
                        .toList(),
                usualLogs,
                trends.stream().map(terms -> Statistics.select(terms, rows)).toList(),
                replicated);
    }

    /** The covariances with the components added. */
    double[][] addedTo(double[][] covariances, double[] parameters) {
        if (components.isEmpty()) {
            return covariances;
        }
        double[][] sum = Arrays.stream(covariances).map(double[]::clone).toArray(double[][]::new);
        for (int c = 0; c < count(); c++) {
            double variance = variance(parameters, c);
            for (int i = 0; i < sum.length; i++) {
                VectorOps.addScaled(sum[i], components.get(c)[i], variance, i, sum.length);
            }
        }
        return sum;
    }

    /** Adds the components' parts to the sums that {@link Likelihood#differentiate} keeps for each parameter. */
    void differentiate(
            double[] parameters, double[] weights, double[][] inverse, double[] traces, double[][] products) {
        int size = weights.length;
        for (int c = 0; c < count(); c++) {
            int at = parameters.length - count() + c;
            double variance = variance(parameters, c);
            for (int i = 0; i < size; i++) {
                double[] row = components.get(c)[i];
                traces[at] += variance * (2 * VectorOps.dot(inverse[i], row, 0, i) + inverse[i][i] * row[i]);
                products[at][i] = variance * VectorOps.dot(weights, row, 0, size);
            }
            if (c >= trends.size()) {
                traces[Kernel.MISFIT] += traces[at];
                VectorOps.addScaled(products[Kernel.MISFIT], products[at], 1, 0, size);
            }
        }
    }

    /** The negative log likelihood of the scatter among each point's runs. */
    double costOfReplications(Samples samples, LatentTargets latent, double misfit) {
        double cost = 0;
        for (int i = 0; i < samples.size() && replicated; i++) {
            double freedom = freedom(samples, i);
            if (freedom > 0) {
                double variance =
                        misfit * samples.misfitShare[i] * samples.counts[i] * Statistics.square(latent.slopes[i]);
                cost += freedom / 2 * (Math.log(variance) + Statistics.square(samples.deviations[i]) / variance);
            }
        }
        return cost;
    }

    /** NaN stands for a deviation that was not measured. */
    double freedom(Samples samples, int row) {
        return replicated && !Double.isNaN(samples.deviations[row]) ? samples.counts[row] - 1 : 0;
    }
}
