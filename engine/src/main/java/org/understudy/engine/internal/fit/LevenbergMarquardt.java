package org.understudy.engine.internal.fit;

import java.util.Arrays;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * Minimises {@code Σ residual² / variance + Σ decay weight²} by damped Gauss-Newton steps with geodesic acceleration,
 * and between steps lets the evidence move the decays and the misfit. See D. W. Marquardt (1963), "An algorithm for
 * least-squares estimation of nonlinear parameters", Journal of the Society for Industrial and Applied Mathematics
 * 11(2), 431–441.
 */
public final class LevenbergMarquardt {
    // Judgements, except GRAM_BLOCK: that many rows stay in the cache.
    private static final double LEAST_MISFIT = 1e-12;
    private static final int STEPS_BEFORE_EVIDENCE = 8;
    private static final int STEPS_BETWEEN_EVIDENCE = 3;
    private static final int GRAM_BLOCK = 32;
    private static final double LEAST_GAIN = 0.02;
    private static final double PROBE = 0.1;
    // Judgements: the schedule of the damping.
    private static final double FIRST_DAMPING = 0.01;
    private static final int MOST_ATTEMPTS = 12;
    private static final int DAMPING_FALL = 3;
    private static final double DAMPING_FALL_AFTER_RETRY = 1.2;
    private static final double LEAST_DAMPING = 1e-6;
    private static final double MOST_DAMPING = 1e18;
    private static final int DAMPING_RISE = 3;
    // Judgements: limits on one update of the misfit, which keep it from oscillating.
    private static final double LEAST_FREEDOM = 0.5;
    private static final double LEAST_MISFIT_RATIO = 0.2;
    private static final int MOST_MISFIT_RATIO = 3;
    private static final int MOST_MISFIT = 4;

    private final Samples samples;
    private final int size;
    private final int count;
    private final ParametricFunction.Pass pass;
    private final WeightDecay evidence;
    private final Cholesky factor;
    private final double[][] jacobian;
    private final double[][] gram;
    private final double[][] inverseFactor;
    private final double[] decays;
    private final double[] precisionRoots;
    private final double[] gradient;
    private final double[] diagonal;
    private final double[] velocity;
    private final double[] acceleration;
    private final double[] residuals;
    private final double[] trialResiduals;
    private final double[] weights;
    private final double[] trial;
    private double misfit;
    private double damping;

    private LevenbergMarquardt(ParametricFunction function, Weights start, Samples samples, double damping) {
        this.samples = samples;
        this.damping = damping;
        size = samples.size();
        count = start.values.length;
        pass = function.pass(size);
        evidence = new WeightDecay(function.decayGroups(samples));
        factor = new Cholesky(count);
        jacobian = new double[size][count];
        gram = new double[count][count];
        inverseFactor = new double[count][count];
        weights = start.values.clone();
        decays = start.decays.clone();
        misfit = start.misfit;
        precisionRoots = new double[size];
        residuals = new double[size];
        trialResiduals = new double[size];
        gradient = new double[count];
        diagonal = new double[count];
        velocity = new double[count];
        acceleration = new double[count];
        trial = new double[count];
    }

    /** From far away. The start's misfit decides how closely the early steps follow the data, and so where they end. */
    public static Weights train(
            ParametricFunction function, Weights start, Samples samples, int iterations, Progress progress) {
        return new LevenbergMarquardt(function, start, samples, FIRST_DAMPING * samples.size() / start.misfit)
                .run(iterations, STEPS_BEFORE_EVIDENCE, progress);
    }

    /** From weights that nearly fit. */
    public static Weights refine(
            ParametricFunction function, Weights start, Samples samples, int iterations, Progress progress) {
        return new LevenbergMarquardt(function, start, samples, 1).run(iterations, 0, progress);
    }

    private Weights run(int iterations, int firstEvidence, Progress progress) {
        boolean settled = false;
        double gain = 0;
        for (int step = 0; step < iterations && !progress.shouldStop(); step++) {
            double before = linearise();
            gain += before - descend(before);
            if (step >= firstEvidence
                    && (step - firstEvidence) % STEPS_BETWEEN_EVIDENCE == STEPS_BETWEEN_EVIDENCE - 1) {
                // The objective is a chi-square, so a gain far below 1 means nothing.
                if (gain < LEAST_GAIN && settled) {
                    break;
                }
                settled = gain < LEAST_GAIN;
                gain = 0;
                weighEvidence();
            }
        }
        return new Weights(weights, decays, misfit);
    }

    /** Forms JᵀJ and the downhill gradient at the current weights, and returns the objective there. */
    private double linearise() {
        for (int i = 0; i < size; i++) {
            precisionRoots[i] = 1 / Math.sqrt(samples.variance(i, misfit));
        }
        double objective = objective(weights, residuals);
        pass.jacobian(weights, precisionRoots, jacobian);
        for (int w = 0; w < count; w++) {
            Arrays.fill(gram[w], w, count, 0);
            gradient[w] = -decays[w] * weights[w];
        }
        for (int first = 0; first < size; first += GRAM_BLOCK) {
            for (int w = 0; w < count; w++) {
                VectorOps.addOuter(gram[w], jacobian, first, Math.min(size, first + GRAM_BLOCK), w, 1, w, count);
            }
        }
        VectorOps.addCombination(gradient, jacobian, 0, size, residuals, 0, 0, count);
        return objective;
    }

    /** Raises the damping until a step lowers the objective, and returns the new objective. */
    private double descend(double before) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            for (int w = 0; w < count; w++) {
                diagonal[w] = decays[w] + damping;
            }
            if (factor.tryFactor(gram, diagonal)) {
                proposeStep();
                double after = objective(trial, trialResiduals);
                if (after < before) {
                    System.arraycopy(trial, 0, weights, 0, count);
                    System.arraycopy(trialResiduals, 0, residuals, 0, size);
                    damping =
                            Math.max(damping / (attempt == 0 ? DAMPING_FALL : DAMPING_FALL_AFTER_RETRY), LEAST_DAMPING);
                    return after;
                }
            }
            damping = Math.min(MOST_DAMPING, damping * (DAMPING_RISE + attempt));
        }
        damping = Math.sqrt(damping);
        return before;
    }

    /** The Gauss-Newton step, corrected for the curvature that a short probe finds, which follows narrow valleys. */
    private void proposeStep() {
        System.arraycopy(gradient, 0, velocity, 0, count);
        factor.solve(velocity);
        for (int w = 0; w < count; w++) {
            trial[w] = weights[w] + PROBE * velocity[w];
        }
        objective(trial, trialResiduals);
        for (int i = 0; i < size; i++) {
            trialResiduals[i] =
                    ((trialResiduals[i] - residuals[i]) / PROBE + VectorOps.dot(jacobian[i], velocity, 0, count))
                            / PROBE;
        }
        Arrays.fill(acceleration, 0);
        VectorOps.addCombination(acceleration, jacobian, 0, size, trialResiduals, 0, 0, count);
        factor.solve(acceleration);
        boolean gentle =
                VectorOps.dot(acceleration, acceleration, 0, count) < VectorOps.dot(velocity, velocity, 0, count);
        for (int w = 0; w < count; w++) {
            trial[w] = weights[w] + velocity[w] + (gentle ? acceleration[w] : 0);
        }
    }

    private double objective(double[] at, double[] scaledResiduals) {
        pass.evaluate(at, samples.features, scaledResiduals);
        for (int i = 0; i < size; i++) {
            scaledResiduals[i] = (samples.targets[i] - scaledResiduals[i]) * precisionRoots[i];
        }
        double sum = VectorOps.dot(scaledResiduals, scaledResiduals, 0, size);
        for (int w = 0; w < count; w++) {
            sum += decays[w] * at[w] * at[w];
        }
        return sum;
    }

    /** Updates the decays, and moves the misfit towards where the chi-square equals its degrees of freedom. */
    private void weighEvidence() {
        if (!factor.tryFactor(gram, decays)) {
            return;
        }
        double determined = evidence.update(decays, weights, factor.inverseDiagonal(inverseFactor));
        double freeShare = Math.max(size - determined, LEAST_FREEDOM) / size;
        double seen = 0;
        double expected = 0;
        for (int i = 0; i < size; i++) {
            double influence = samples.misfitShare[i] * Statistics.square(precisionRoots[i]);
            seen += influence * residuals[i] * residuals[i];
            expected += influence * freeShare;
        }
        misfit = Statistics.clamp(
                misfit * Statistics.clamp(seen / expected, LEAST_MISFIT_RATIO, MOST_MISFIT_RATIO),
                LEAST_MISFIT,
                MOST_MISFIT);
    }
}
