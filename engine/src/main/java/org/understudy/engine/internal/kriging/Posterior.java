package org.understudy.engine.internal.kriging;

import java.util.ArrayList;
import java.util.List;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** A Gaussian process given its samples, with the kernel that the evidence favours. Quick, and for one thread. */
public final class Posterior {
    // Bounds on cost, since every request for suggestions fits afresh.
    private static final int SCREENING_POINTS = 90;
    private static final int MOST_PRODUCT_INPUTS = 10;
    private static final int SCREENING_STEPS = 30;
    private static final int REFINING_STEPS = 5;
    /** What a parameter must gain in log likelihood, since fitting it is free otherwise. A judgement. */
    private static final double PRICE_OF_PARAMETER = 0.3;
    // Judgements, for withShortLengths: with one input the length is a quarter of the range.
    private static final double SHORT_LOG_INVERSE_LENGTH = 1.4;
    private static final int LEAST_LOG_MISFIT = -12;

    private final Likelihood likelihood;
    private final Likelihood.State state;

    private Posterior(Likelihood likelihood, double[] parameters) {
        this.likelihood = likelihood;
        state = likelihood.at(parameters);
    }

    /** With {@code warpOutput} the process may live on a logarithm of the targets. */
    public static Posterior of(Samples samples, boolean warpOutput) {
        // Warps and rival kernels wait for enough points per input to tell them apart; how many is a judgement.
        int[] curved = samples.size() > samples.groupCount() + 3 ? samples.curvedFeatures() : new int[0];
        List<Kernel> kernels = new ArrayList<>(
                List.of(new Kernel(CorrelationFunction.MATERN_5_2, false, samples.groups, curved, warpOutput)));
        if (samples.size() >= 3 * samples.groupCount() + 4) {
            kernels.add(new Kernel(CorrelationFunction.GAUSSIAN, false, samples.groups, curved, warpOutput));
            kernels.add(new Kernel(
                    CorrelationFunction.GAUSSIAN,
                    samples.groupCount() <= MOST_PRODUCT_INPUTS,
                    samples.groups,
                    new int[0],
                    false));
        }
        Samples some = samples.thinned(SCREENING_POINTS);
        List<ParameterFit> tunings = kernels.stream()
                .map(kernel -> ParameterFit.fresh(
                        kernel, new Prior(kernel, samples), some, SCREENING_STEPS, Progress.UNWATCHED))
                .toList();
        int best = Statistics.argMax(Statistics.tabulate(
                kernels.size(),
                k -> -tunings.get(k).cost - PRICE_OF_PARAMETER * kernels.get(k).parameterCount()));
        Kernel kernel = kernels.get(best);
        Likelihood likelihood = new Likelihood(kernel, samples);
        double[] parameters = tunings.get(best).parameters;
        return new Posterior(
                likelihood,
                some.size() == samples.size()
                        ? parameters
                        : ParameterFit.from(
                                        parameters,
                                        likelihood,
                                        new Prior(kernel, samples),
                                        ParameterFit.WARM_DAMPING,
                                        REFINING_STEPS,
                                        Progress.UNWATCHED)
                                .parameters);
    }

    /**
     * The same data under short correlation lengths, so that every input may matter anywhere in its range. A response that is flat
     * wherever it was tried otherwise makes the process sure of the rest.
     */
    public Posterior withShortLengths() {
        Kernel kernel = new Kernel(CorrelationFunction.MATERN_3_2, false, likelihood.samples.groups, new int[0], true);
        double[] parameters = new double[kernel.parameterCount()];
        parameters[Kernel.MISFIT] = Math.max(LEAST_LOG_MISFIT, state.covariance.parameters[Kernel.MISFIT]);
        parameters[Kernel.OUTPUT_WARP] = state.covariance.parameters[Kernel.OUTPUT_WARP];
        for (int input = 0; input < kernel.inputs; input++) {
            parameters[kernel.inverseLength(input)] = SHORT_LOG_INVERSE_LENGTH - 0.5 * Math.log(kernel.inputs);
        }
        return new Posterior(new Likelihood(kernel, likelihood.samples), parameters);
    }

    /**
     * What is believed of these points together, on the latent scale.
     *
     * @param roughness the variance of what each point has to itself: the part of the misfit that is real and not noise
     * @param sampleAt for each point the sample that lies exactly there, or -1
     */
    public JointNormal at(double[][] features, double roughness, int[] sampleAt) {
        int count = features[0].length;
        Covariance among = new Covariance(state.covariance.kernel, state.covariance.parameters, features);
        double[][] work = new double[Covariance.WORK_ROWS][count];
        double[][] cross = new double[state.weights.length][count];
        for (int i = 0; i < cross.length; i++) {
            among.row(state.covariance.support, i, count, cross[i], work);
        }
        for (int point = 0; point < count; point++) {
            if (sampleAt[point] >= 0) {
                cross[sampleAt[point]][point] += roughness;
            }
        }
        double[] means = Statistics.tabulate(count, point -> state.mean);
        VectorOps.addCombination(means, cross, 0, cross.length, state.weights, 0, 0, count);
        likelihood.factor.halfSolve(cross, count);
        return new JointNormal(among, roughness, means, cross);
    }

    /** The log likelihood of the samples, over their number. */
    public double evidence() {
        return -state.cost / state.weights.length;
    }

    public double toTarget(double latent) {
        return OutputLink.apply(state.latent.skew, latent);
    }

    /** Infinite for a target that the link never reaches. */
    public double toLatent(double target) {
        return state.latent.skew * target <= -1
                ? Math.copySign(Double.POSITIVE_INFINITY, target)
                : OutputLink.invert(state.latent.skew, target);
    }

    public double slope(double latent) {
        return OutputLink.slope(state.latent.skew, latent);
    }

    /** The latent variance of the scatter that neither the process nor the known noise accounts for. */
    public double misfit() {
        return Math.exp(state.covariance.parameters[Kernel.MISFIT]);
    }

    /** Each target less what the others predict for it. */
    public double[] leaveOneOutErrors() {
        double[] predicted = likelihood.leaveOneOut(state);
        return Statistics.tabulate(predicted.length, i -> likelihood.samples.targets[i] - predicted[i]);
    }
}
