package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** Finds a kernel's most probable parameters by damped Newton steps on the average information. */
final class ParameterFit {
    /** For a start near the optimum; a judgement. */
    static final double WARM_DAMPING = 1;

    // Judgements: a step's limit in log parameters, and the gain in log posterior that is worth another step.
    private static final double LONGEST_STEP = 2;
    private static final double LEAST_GAIN = 0.05;
    // Judgements: where a fresh search starts, and Marquardt's schedule for the damping.
    private static final int FIRST_LOG_MISFIT = -4;
    private static final int FRESH_DAMPING = 10;
    private static final int MOST_ATTEMPTS = 5;
    private static final int DAMPING_FALL = 3;
    private static final int DAMPING_RISE = 5;
    private static final double PINNING_DAMPING = 1e15; // So large that a parameter on its limit does not move.

    final double[] parameters;
    /** The negative log posterior. */
    final double cost;

    /** How much of the prior's volume the data rules out, as a log; Occam's factor in Laplace's approximation. */
    private final double occam;

    private ParameterFit(double[] parameters, double cost, double occam) {
        this.occam = occam;
        this.parameters = parameters;
        this.cost = cost;
    }

    /** From the prior's centre. */
    static ParameterFit fresh(Likelihood likelihood, Prior prior, int steps, Progress progress) {
        double[] start = prior.centres.clone();
        start[Kernel.MISFIT] = FIRST_LOG_MISFIT;

        return from(start, likelihood, prior, FRESH_DAMPING, steps, progress);
    }

    static ParameterFit from(
            double[] start, Likelihood likelihood, Prior prior, double firstDamping, int steps, Progress progress) {
        int count = start.length;
        double[] gradient = new double[count];
        double[][] curvature = new double[count][count];
        Cholesky solver = new Cholesky(count);
        Likelihood.State state = likelihood.at(start, progress);
        ParameterFit best = new ParameterFit(start, state.cost + prior.penalty(start), 0);
        double damping = firstDamping;
        for (int step = 0; step < steps && !progress.shouldStop(); step++) {
            likelihood.differentiate(state, gradient, curvature);
            prior.addCurvature(best.parameters, curvature);
            ParameterFit before = best;
            int attempt = 0;
            for (; attempt < MOST_ATTEMPTS && best.cost == before.cost; attempt++) {
                double[] trial = propose(before.parameters, gradient, curvature, prior, damping, solver, progress);
                state = likelihood.at(trial, progress);
                double cost = state.cost + prior.penalty(trial);
                if (cost < before.cost) {
                    best = new ParameterFit(trial, cost, 0);
                    damping /= attempt == 0 ? DAMPING_FALL : 1;
                } else {
                    damping = Math.max(1, damping * DAMPING_RISE);
                }
            }
            if (before.cost - best.cost < (damping < 1 || attempt > 1 ? LEAST_GAIN : LEAST_GAIN / 10)) {
                break;
            }
        }
        double[][] ofPrior = new double[count][count];
        prior.addCurvature(best.parameters, ofPrior);
        double occam = solver.tryFactor(curvature, new double[count], progress::checkpoint)
                ? solver.logDeterminant() / 2
                : Double.NaN;
        occam -= solver.tryFactor(ofPrior, new double[count], progress::checkpoint) ? solver.logDeterminant() / 2 : 0;
        return new ParameterFit(best.parameters, best.cost, Double.isNaN(occam) ? count : occam);
    }

    /** Of the kernel, whatever its parameters, so that kernels with few and with many compare. */
    double logEvidence() {
        return -cost - occam;
    }

    private static double[] propose(
            double[] at,
            double[] gradient,
            double[][] curvature,
            Prior prior,
            double damping,
            Cholesky solver,
            Progress progress) {
        int count = at.length;
        double[] move = prior.gradient(at);
        VectorOps.addScaled(move, gradient, 1, 0, count);
        double[] diagonal = Statistics.tabulate(
                count,
                p -> prior.blocks(p, at[p], move[p])
                        ? PINNING_DAMPING
                        : damping + Math.abs(move[p]) / (2 * LONGEST_STEP));
        if (!solver.tryFactor(curvature, diagonal, progress::checkpoint)) {
            return at;
        }
        solver.solve(move);
        double shrink = Math.min(1, LONGEST_STEP / Math.max(Statistics.max(move), -Statistics.min(move)));
        return Statistics.tabulate(
                count, p -> prior.clamp(p, at[p] - (Double.isFinite(move[p] * shrink) ? move[p] * shrink : 0)));
    }
}
