package org.understudy.engine.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** A Gaussian process given its samples, with the kernel that the evidence favours. Quick, and for one thread. */
public final class Posterior {
    // Bounds on cost, since every request for suggestions fits afresh.
    private static final int SCREENING_POINTS = 100;
    private static final int SCREENING_STEPS = 20;
    private static final int REFINING_STEPS = 4;

    /** With more inputs than this, other kernels than the pooled one did no better on queueing and staffing problems. */
    private static final int MOST_INPUTS_FOR_RIVALS = 3;

    // Judgements, for withShortLengths: with one input the length is a quarter of the range.
    private static final double SHORT_LOG_INVERSE_LENGTH = 1.4;
    private static final int LEAST_LOG_MISFIT = -12;

    private final Likelihood likelihood;
    private final Likelihood.State state;
    private final VarianceComponents terms;

    private Posterior(Kernel kernel, Samples samples, VarianceComponents terms, double[] parameters) {
        this.terms = terms;
        likelihood = new Likelihood(kernel, samples, terms);
        state = likelihood.at(parameters);
    }

    /**
     * Fits the kernel and the components.
     *
     * @param warpOutput whether the process may live on a logarithm of the targets
     * @param usualWarp what the inputs' common warp is expected to be
     */
    public static Posterior of(Samples samples, VarianceComponents terms, boolean warpOutput, double usualWarp) {
        int[] curved = samples.curvedFeatures();
        List<Kernel> kernels = new ArrayList<>();
        kernels.add(new Kernel(CorrelationFunction.GAUSSIAN, true, samples.groups, curved, warpOutput, true));
        // Rivals wait for enough points per input to be told apart; how many is a judgement.
        if (samples.groupCount() <= MOST_INPUTS_FOR_RIVALS && samples.size() >= 3 * samples.groupCount() + 4) {
            kernels.add(new Kernel(CorrelationFunction.MATERN_5_2, false, samples.groups, curved, warpOutput));
            kernels.add(new Kernel(CorrelationFunction.GAUSSIAN, false, samples.groups, new int[0], false));
        }
        int[] some = Statistics.thin(samples.size(), SCREENING_POINTS);
        Samples few = samples.select(some);
        VarianceComponents fewTerms = terms.select(some);
        List<ParameterFit> fits = kernels.stream()
                .map(kernel -> ParameterFit.fresh(
                        new Likelihood(kernel, few, fewTerms),
                        Prior.forSearch(kernel, samples, terms, usualWarp),
                        SCREENING_STEPS,
                        Progress.UNWATCHED))
                .toList();
        int best = Statistics.argMax(
                fits.stream().mapToDouble(ParameterFit::logEvidence).toArray());
        Posterior screened = new Posterior(kernels.get(best), samples, terms, fits.get(best).parameters);
        return some.length == samples.size()
                ? screened
                : screened.refitted(kernels.get(best), samples, usualWarp, REFINING_STEPS);
    }

    /** The same kernel on targets that are latent already, after so many steps from these parameters. */
    public Posterior refitted(Samples samples, double usualWarp, int steps) {
        return refitted(state.covariance.kernel.unskewed(), samples, usualWarp, steps);
    }

    private Posterior refitted(Kernel kernel, Samples samples, double usualWarp, int steps) {
        double[] start = state.covariance.parameters.clone();
        start[Kernel.OUTPUT_WARP] = kernel.skewed ? start[Kernel.OUTPUT_WARP] : 0;
        return new Posterior(
                kernel,
                samples,
                terms,
                steps == 0
                        ? start
                        : ParameterFit.from(
                                        start,
                                        new Likelihood(kernel, samples, terms),
                                        Prior.forSearch(kernel, samples, terms, usualWarp),
                                        ParameterFit.WARM_DAMPING,
                                        steps,
                                        Progress.UNWATCHED)
                                .parameters);
    }

    /**
     * The same data under short correlation lengths, so that every input may matter anywhere in its range. A response that
     * is flat wherever it was tried otherwise makes the process sure of the rest.
     */
    public Posterior withShortLengths() {
        Kernel kernel = new Kernel(CorrelationFunction.MATERN_3_2, false, likelihood.samples.groups, new int[0], true);
        double[] parameters = new double[kernel.parameterCount() + terms.count()];
        double[] own = state.covariance.parameters;
        System.arraycopy(own, own.length - terms.count(), parameters, kernel.parameterCount(), terms.count());
        parameters[Kernel.MISFIT] = Math.max(LEAST_LOG_MISFIT, own[Kernel.MISFIT]);
        parameters[Kernel.OUTPUT_WARP] = own[Kernel.OUTPUT_WARP];
        for (int input = 0; input < kernel.inputs; input++) {
            parameters[kernel.inverseLength(input)] = SHORT_LOG_INVERSE_LENGTH - 0.5 * Math.log(kernel.inputs);
        }
        return new Posterior(kernel, likelihood.samples, terms, parameters);
    }

    /**
     * What is believed of these points together, on the latent scale.
     *
     * @param trends the terms of each trend at these points
     * @param roughness the variance of what each point has to itself: the part of the scatter that is real and not noise
     * @param samplesAt for each point the samples that lie exactly there
     */
    public JointNormal at(double[][] features, List<double[][]> trends, double roughness, int[][] samplesAt) {
        int count = features[0].length;
        int size = state.weights.length;
        Kernel kernel = state.covariance.kernel;
        Covariance among = new Covariance(kernel, state.covariance.parameters, features);
        double[][] work = new double[Covariance.WORK_ROWS][count];
        double[][] cross = new double[size][count];
        for (int i = 0; i < size; i++) {
            among.row(state.covariance.support, i, count, cross[i], work);
        }
        List<double[]> added = new ArrayList<>();
        for (int group = 0; group < trends.size(); group++) {
            double variance = terms.variance(state.covariance.parameters, group);
            double[][] known = terms.trends().get(group);
            for (int i = 0; i < size; i++) {
                int sample = i;
                VectorOps.addCombination(
                        cross[i],
                        trends.get(group),
                        0,
                        known.length,
                        Statistics.tabulate(known.length, term -> variance * known[term][sample]),
                        0,
                        0,
                        count);
            }
            Arrays.stream(trends.get(group))
                    .forEach(term -> added.add(Statistics.tabulate(count, point -> Math.sqrt(variance) * term[point])));
        }
        for (int point = 0; point < count; point++) {
            for (int sample : samplesAt[point]) {
                cross[sample][point] += roughness;
            }
        }
        double[] means = Statistics.tabulate(count, point -> state.mean);
        VectorOps.addCombination(means, cross, 0, size, state.weights, 0, 0, count);
        likelihood.factor.halfSolve(cross, count);
        // The process's own mean is estimated too, which matters when all runs share their luck.
        double[] ones = whitened(Statistics.tabulate(size, i -> 1));
        double[] unknownMean = Statistics.tabulate(count, point -> -1);
        VectorOps.addCombination(unknownMean, cross, 0, size, ones, 0, 0, count);
        VectorOps.scale(unknownMean, 1 / Math.sqrt(VectorOps.dot(ones, ones, 0, size)), 0, count);
        added.add(unknownMean);
        return new JointNormal(among, roughness, means, cross, added.toArray(double[][]::new));
    }

    /** Covariances with the samples, transformed in place so that the dot product of two is what the samples explain. */
    public double[] whitened(double[] covariances) {
        likelihood.factor.halfSolve(covariances);
        return covariances;
    }

    /** The log likelihood of the samples, over their number. */
    public double evidence() {
        return -state.cost / state.weights.length;
    }

    /** Of the {@link OutputLink} that it has learned. */
    public double skew() {
        return state.latent.skew;
    }

    /** The latent variance of the scatter that neither the process nor the known noise accounts for. */
    public double misfit() {
        return Math.exp(state.covariance.parameters[Kernel.MISFIT]);
    }

    /** The latent variance of one of the components of the noise. */
    public double component(int index) {
        return terms.variance(state.covariance.parameters, terms.trends().size() + index);
    }

    /** Each latent target without its own noise. */
    public double[] smoothed() {
        return Statistics.tabulate(
                state.weights.length, i -> state.latent.targets[i] - state.nuggets[i] * state.weights[i]);
    }

    public double[] leaveOneOutVariances() {
        return likelihood.leaveOneOutVariances(state);
    }

    /** What the other samples predict for each, on the latent scale. */
    public double[] leaveOneOut() {
        return likelihood.leaveOneOut(state);
    }
}
