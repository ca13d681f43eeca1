package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.search.plausibility.Aim;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.internal.search.plausibility.PlausibleSample;
import org.understudy.engine.internal.search.plausibility.Window;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;

/**
 * The {@code target} strategy: the runs that remove most of the models' variance at the points that are still plausible
 * and in doubt. See V. Picheny, D. Ginsbourger, O. Roustant, R. T. Haftka and N.-H. Kim (2010), "Adaptive designs of
 * experiments for accurate approximation of a target region", Journal of Mechanical Design 132(7), 071008.
 */
public final class TargetRuns {
    // Bounds on cost. With more targets, each request attends to a few of them.
    private static final int MOST_TARGETS = 8;
    private static final int MOST_PENDING = 200;
    private static final int MOST_PICKS = 100;
    private static final int REFERENCES = 150;
    private static final int SPREAD_CANDIDATES = 60;
    private static final int REPLICATION_CANDIDATES = 30;

    private static final double LEAST_SUCCESS = 0.4; // A judgement: a run less likely to succeed is not worth making.
    private static final double LEAST_DOUBT = 1e-3; // Where all is settled, runs still go to the plausible points.
    private static final double JITTER = 1e-10; // Keeps an exact output's gain finite.

    private final SearchContext context;
    private final List<Surrogate> models;
    private final boolean ruledOut;

    /** The references, at which the variance counts, then further candidates, then the pending points. */
    private final List<double[]> points = new ArrayList<>();

    private final int firstPending;
    private final double[] successes;
    private final List<JointNormal> joints;

    /** By target and reference, what a unit of variance there is worth. */
    private final double[][] weights;

    private TargetRuns(SearchContext context, List<Target> targets, List<Surrogate> models) {
        this.context = context;
        this.models = models;
        Emulator emulator = emulator(targets);
        FeasibilityModel feasibility = new FeasibilityModel(context);
        List<Estimate> references = PlausibleSample.of(
                emulator,
                context.domain,
                point -> feasibility.success(point) >= LEAST_SUCCESS,
                REFERENCES,
                context.random);
        ruledOut = !references.isEmpty() && !Aim.PLAUSIBLE.isMet(emulator, references.get(0));
        references.forEach(reference -> points.add(reference.point));
        // Under noise a run far away can pin down a trend better than one in the midst.
        points.addAll(SpaceFilling.candidates(context, SPREAD_CANDIDATES));
        if (isNoisy()) {
            Arrays.stream(Statistics.thin(context.observed.size(), REPLICATION_CANDIDATES))
                    .mapToObj(context.observed::get)
                    .filter(context.domain::contains)
                    .forEach(points::add);
        }
        firstPending = points.size();
        successes = points.stream().mapToDouble(feasibility::success).toArray();
        List<double[]> pending = context.state.pending();
        points.addAll(pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size()));
        // A fit with long lengths trusts its trend, and would spend a whole batch on the two ends of that.
        joints = references.isEmpty()
                ? List.of()
                : models.stream()
                        .map(model -> model.withShortLengths().at(points))
                        .toList();
        weights = IntStream.range(0, joints.size())
                .mapToObj(target -> Statistics.tabulate(
                        references.size(),
                        i -> (1 - emulator.chance(references.get(i), target) + LEAST_DOUBT)
                                / joints.get(target).variances[i]))
                .toArray(double[][]::new);
    }

    public static Advice advise(SearchContext context) {
        List<Target> all = context.settings.requireTargets();
        Space space = context.problem.space();
        int inputs = context.domain.freeInputs();
        List<Target> targets = new ArrayList<>();
        List<Surrogate> models = new ArrayList<>();
        // Space filling comes first, until there are points enough for a model; how many is a judgement.
        if (context.observed.size() >= Math.min(3 * inputs + 2, inputs + 20)) {
            for (int index : Seeds.permutation(all.size(), context.random)) {
                int output = space.outputIndex(all.get(index).output());
                // While every run has given the same, a model has no direction to offer.
                if (models.size() < MOST_TARGETS
                        && context.state.data().overall(output).deviation() > 0) {
                    Surrogate.ofOutput(context, output).ifPresent(model -> {
                        targets.add(all.get(index));
                        models.add(model);
                    });
                }
            }
        }
        int count = context.settings.count();
        List<Suggestion> suggestions = new ArrayList<>(
                models.isEmpty()
                        ? List.of()
                        : new TargetRuns(context, targets, models).pick(Math.min(count, MOST_PICKS)));
        suggestions.addAll(SpaceFilling.suggestions(context, count - suggestions.size()));
        return ReplicationFallback.complete(
                context,
                suggestions,
                all.stream().allMatch(target -> context.isExact(space.outputIndex(target.output()))));
    }

    private Emulator emulator(List<Target> targets) {
        return new Emulator(
                IntStream.range(0, models.size())
                        .mapToObj(i -> window(models.get(i), targets.get(i)))
                        .toList(),
                models.stream().mapToDouble(Surrogate::freedom).toArray(),
                asked -> {
                    List<JointNormal> at =
                            models.stream().map(model -> model.at(asked)).toList();
                    return IntStream.range(0, asked.size())
                            .mapToObj(i -> new Estimate(
                                    asked.get(i),
                                    Statistics.tabulate(at.size(), target -> at.get(target).means[i]),
                                    Statistics.tabulate(
                                            at.size(), target -> Math.sqrt(at.get(target).variances[i] + JITTER)),
                                    false))
                            .toList();
                });
    }

    /** For a window that the model's scale never reaches, such as a rate of 0, it goes for what beats every run. */
    private Window window(Surrogate model, Target target) {
        double low = model.toLatent(target.min());
        double high = model.toLatent(target.max());
        if (low == high && Double.isInfinite(low)) {
            double[] seen = model.at(Arrays.stream(model.points())
                            .mapToObj(context.observed::get)
                            .toList())
                    .means;
            return low < 0 ? Window.of(low, Statistics.min(seen)) : Window.of(Statistics.max(seen), high);
        }
        return Window.of(low, high);
    }

    private boolean isNoisy() {
        return !models.stream().allMatch(Surrogate::isExact);
    }

    private List<Suggestion> pick(int count) {
        Set<PointKey> claimed = new HashSet<>();
        for (int point = firstPending; point < points.size(); point++) {
            claimed.add(PointKey.of(points.get(point)));
            for (int target = 0; target < joints.size(); target++) {
                joints.get(target).assumeRun(point, noise(target, point));
            }
        }
        double[][][] covariances = joints.stream()
                .map(joint -> IntStream.range(0, firstPending)
                        .mapToObj(joint::covariances)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        List<Suggestion> suggestions = new ArrayList<>();
        while (suggestions.size() < count && !joints.isEmpty()) {
            double[] gains = Statistics.tabulate(
                    firstPending, i -> isOpen(i, claimed) ? successes[i] * gain(i, covariances) : 0);
            int best = Statistics.argMax(gains);
            if (!(gains[best] > 0)) {
                break;
            }
            double[] point = points.get(best);
            claimed.add(PointKey.of(point));
            suggestions.add(Suggestion.of(
                    point,
                    context.replications(),
                    (context.take(point) ? "A run here tells" : "More runs here tell")
                            + (ruledOut
                                    ? " most about the points nearest to the targets, which seem out of reach."
                                    : " most about which inputs hit the targets.")));
            for (int target = 0; target < joints.size(); target++) {
                double[] shift = joints.get(target).assumeRun(best, noise(target, best));
                for (int i = 0; i < firstPending; i++) {
                    VectorOps.addScaled(covariances[target][i], shift, -shift[i], 0, weights[target].length);
                }
            }
        }
        return suggestions;
    }

    private boolean isOpen(int candidate, Set<PointKey> claimed) {
        double[] point = points.get(candidate);
        return successes[candidate] >= LEAST_SUCCESS
                && !claimed.contains(PointKey.of(point))
                && (!context.isTaken(point) || (isNoisy() && context.position(point) >= 0));
    }

    private double gain(int candidate, double[][][] covariances) {
        double gain = 0;
        for (int target = 0; target < joints.size(); target++) {
            double explained = 0;
            for (int i = 0; i < weights[target].length; i++) {
                explained += weights[target][i] * Statistics.square(covariances[target][candidate][i]);
            }
            gain += explained / (joints.get(target).variances[candidate] + noise(target, candidate));
        }
        return gain;
    }

    private double noise(int target, int point) {
        return models.get(target).noise(joints.get(target).means[point]) / context.replications() + JITTER;
    }
}
