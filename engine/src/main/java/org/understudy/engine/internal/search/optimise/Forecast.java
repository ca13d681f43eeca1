package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Requirement;

/**
 * What the surrogates say of some points together. A cost is the objective, negated if more is better. Its errors are the
 * outputs' latent ones, each through the slope of its link towards better values, since those are what a search is after.
 */
final class Forecast {
    /** The slope is taken over this many deviations, about as far as an improvement that is worth a run. */
    private static final double SECANT = 1.5;

    // Judgements: below the first chance of running, a point is not suggested, nor a leader unless it has run.
    private static final double SAFE_TO_TRY = 0.7;
    private static final double SAFE_ONCE_RUN = 0.5;
    private static final int FAILURE_AVERSION = 4;

    /**
     * The best design often lies at the edge of those that fail, and the one that looks best just beyond it. So a design
     * that has never run needs this chance of running to be recommended.
     */
    private static final double SAFE_UNTRIED = 0.999;

    final List<double[]> points;
    final double[] costs;

    /** For each requirement and point, the chance of meeting it; a half while its output has no model. */
    final double[][] chances;

    /** The chance that the run succeeds and every requirement holds, and 0 for a likely failure. */
    final double[] usable;

    /** Whether the models expect it to run and to meet the requirements. */
    final boolean[] acceptable;

    /** Whether it is acceptable, and either has run or is nearly sure to. */
    final boolean[] recommendable;

    private final SearchModel model;
    private final int[] outputs;
    private final Map<Integer, JointNormal> joints = new TreeMap<>();

    /** By term of the objective and point: the change of the cost per unit of the latent value. */
    private final double[][] slopes;

    Forecast(SearchModel model, List<double[]> points) {
        this.model = model;
        this.points = points;
        SearchContext context = model.context;
        model.surrogates.forEach((output, surrogate) -> joints.put(output, surrogate.at(points)));
        outputs = context.objectiveForm().outputs();
        costs = Statistics.tabulate(size(), point -> costAt(point, 0));
        slopes = Arrays.stream(outputs).mapToObj(this::slopes).toArray(double[][]::new);
        List<Requirement> requirements = context.problem.requirements();
        chances = requirements.stream().map(this::chances).toArray(double[][]::new);
        usable = new double[size()];
        acceptable = new boolean[size()];
        recommendable = new boolean[size()];
        for (int i = 0; i < size(); i++) {
            double success = model.failures.success(points.get(i));
            usable[i] = success < SAFE_TO_TRY ? 0 : Math.pow(success, FAILURE_AVERSION);
            boolean hasRun = context.position(points.get(i)) >= 0;
            acceptable[i] = success >= SAFE_TO_TRY || (success >= SAFE_ONCE_RUN && hasRun);
            for (int r = 0; r < chances.length; r++) {
                usable[i] *= chances[r][i];
                acceptable[i] &= chances[r][i] >= requirements.get(r).probability();
            }
            recommendable[i] = acceptable[i] && (hasRun || success >= SAFE_UNTRIED);
        }
    }

    int size() {
        return points.size();
    }

    JointNormal joint(int output) {
        return Objects.requireNonNull(joints.get(output));
    }

    /** The cost if every output were so many of its deviations worse than expected, or if negative better. */
    double costAt(int point, double deviations) {
        return cost(0, point, output -> deviations);
    }

    /** The same for every objective. */
    double[] costsAt(int point, double deviations) {
        return costs(point, output -> deviations);
    }

    /** What the models would expect after a suggestion's runs there had come out so many deviations worse than expected. */
    double[] costsAfterRuns(int point, double deviations) {
        return costs(point, output -> {
            double variance = joint(output).variances[point];
            double noise = model.surrogate(output).ownNoise(joint(output).means[point]) / model.context.replications();
            return deviations * Math.sqrt(variance / (variance + noise));
        });
    }

    private double[] costs(int point, IntToDoubleFunction deviations) {
        return Statistics.tabulate(
                model.context.problem.objectives().size(), objective -> cost(objective, point, deviations));
    }

    private double cost(int objective, int point, IntToDoubleFunction deviations) {
        LinearForm form = model.context.objectiveForm(objective);
        int sign = model.context.objective(objective).sign();
        double cost = sign
                * form.value(
                        points.get(point),
                        output -> model.surrogate(output)
                                .toOutput(joint(output).means[point]
                                        + Math.signum(sign * form.outputWeight(output))
                                                * deviations.applyAsDouble(output)
                                                * Math.sqrt(joint(output).variances[point])));
        return Statistics.finite(cost);
    }

    /** The position of the recommendable point of least cost, allowing for so many deviations; else that of the likeliest. */
    int leader(double caution) {
        boolean any = IntStream.range(0, size()).anyMatch(i -> recommendable[i]);
        return Statistics.argMax(Statistics.tabulate(
                size(), i -> !any ? usable[i] : recommendable[i] ? -costAt(i, caution) : Double.NEGATIVE_INFINITY));
    }

    /**
     * For each point, by how much it is expected to beat the first, times its chance of being usable; that chance alone if
     * the first is not acceptable. It is discounted where noise would swamp what a run shows: D. Huang, T. T. Allen, W. I.
     * Notz and N. Zeng (2006), "Global optimization of stochastic black-box systems via sequential kriging meta-models",
     * Journal of Global Optimization 34(3).
     *
     * @param toBeat the first point's cost, or that of a better one that is under way
     */
    double[] expectedImprovements(double toBeat) {
        double[] values = usable.clone();
        if (Double.isInfinite(toBeat)) {
            return values;
        }
        double unit = unit();
        double[] doubts = new double[size()];
        double[] noises = new double[size()];
        for (int term = 0; term < outputs.length; term++) {
            JointNormal joint = joint(outputs[term]);
            Surrogate surrogate = model.surrogate(outputs[term]);
            double[] withFirst = joint.covariances(0);
            double first = slopes[term][0] / unit;
            for (int i = 0; i < size(); i++) {
                double own = slopes[term][i] / unit;
                double doubt = Math.max(
                        0,
                        own * own * joint.variances[i]
                                + first * first * joint.variances[0]
                                - 2 * own * first * withFirst[i]);
                // The noise that counts is that of a hopeful result, and a run shows no more than the doubt about its
                // own point.
                double hopeful = joint.means[i] - Math.signum(own) * Math.sqrt(joint.variances[i]);
                doubts[i] += doubt;
                noises[i] += Math.max(own * own, doubt / joint.variances[i])
                        * surrogate.ownNoise(hopeful)
                        / model.context.replications();
            }
        }
        for (int i = 0; i < size(); i++) {
            double gain = (toBeat / 2 - costs[i] / 2) / unit * 2;
            double deviation = Arrays.equals(points.get(i), points.get(0)) ? 0 : Math.sqrt(Math.max(0, doubts[i]));
            double shown = noises[i] == 0 ? 1 : 1 - Math.sqrt(noises[i] / (noises[i] + deviation * deviation));
            values[i] *=
                    deviation < 1e-12 ? Math.max(0, gain) : shown * deviation * Normal.expectedGain(gain / deviation);
        }
        return values;
    }

    /** Takes runs at a point as made and as having given what was expected, so that further picks go elsewhere. */
    void assumeRuns(int point, int runs) {
        joints.forEach((output, joint) ->
                joint.assumeRun(point, model.surrogate(output).ownNoise(joint.means[point]) / runs));
    }

    /** The same for so many runs that no doubt about the point is left. */
    void assumeKnown(int point) {
        joints.values().forEach(joint -> joint.assumeRun(point, 0));
    }

    /** A size of the cost's errors, in which their squares stay finite. */
    private double unit() {
        return Arrays.stream(outputs)
                .mapToDouble(output -> Math.abs(model.context.objectiveForm().outputWeight(output))
                        * model.surrogate(output).spread())
                .max()
                .orElse(1);
    }

    private double[] slopes(int output) {
        Surrogate surrogate = model.surrogate(output);
        JointNormal joint = joint(output);
        double weight =
                model.context.objective().sign() * model.context.objectiveForm().outputWeight(output);
        return Statistics.tabulate(size(), i -> {
            double step = -Math.signum(weight) * SECANT * Math.sqrt(joint.variances[i]);
            double slope = surrogate.meanSlope(joint.means[i], step);
            return weight * surrogate.spread() * slope;
        });
    }

    private double[] chances(Requirement requirement) {
        int output = model.context.output(requirement);
        Surrogate surrogate = model.surrogates.get(output);
        if (surrogate == null) {
            return Statistics.tabulate(size(), i -> 0.5);
        }
        JointNormal joint = joint(output);
        StudentT errors = new StudentT(surrogate.freedom());
        double low = surrogate.toLatent(requirement.min());
        double high = surrogate.toLatent(requirement.max());
        return Statistics.tabulate(size(), i -> {
            double deviation = Math.sqrt(joint.variances[i]);
            double from = Statistics.clamp((low - joint.means[i]) / deviation, -1e6, 1e6);
            double to = Statistics.clamp((high - joint.means[i]) / deviation, -1e6, 1e6);
            double chance = from > 0 ? errors.below(-from) - errors.below(-to) : errors.below(to) - errors.below(from);
            // Keeps hopeless points in order, so that a search can climb towards hope.
            double mean = surrogate.toOutput(joint.means[i]);
            double miss =
                    Math.abs(mean - Statistics.clamp(mean, requirement.min(), requirement.max())) / surrogate.spread();
            return Math.max(chance, 1e-9 / (1 + miss));
        });
    }
}
