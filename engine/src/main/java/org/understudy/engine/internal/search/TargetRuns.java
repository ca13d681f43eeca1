package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.plausibility.Aim;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.internal.search.plausibility.PlausibleSample;
import org.understudy.engine.internal.search.plausibility.Window;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Space;

/**
 * The {@code target} strategy: the runs that remove most of the models' variance at the points that are still plausible
 * and in doubt. See V. Picheny, D. Ginsbourger, O. Roustant, R. T. Haftka and N.-H. Kim (2010), "Adaptive designs of
 * experiments for accurate approximation of a target region", Journal of Mechanical Design 132(7), 071008.
 */
public final class TargetRuns {
    // Bounds on cost. With more targets, each request attends to a few of them.
    private static final int MOST_TARGETS = 8;

    private static final int REFERENCES = 150;
    private static final int SPREAD_CANDIDATES = 60;
    private static final int REPLICATION_CANDIDATES = 30;

    private static final double LEAST_DOUBT = 1e-3; // Where all is settled, runs still go to the plausible points.

    private final SearchContext context;
    private final List<Surrogate> models;

    private TargetRuns(SearchContext context, List<Surrogate> models) {
        this.context = context;
        this.models = models;
    }

    public static Advice advise(SearchContext context) {
        List<Target> all = context.settings.requireTargets();
        Space space = context.problem.space();

        List<Target> targets = new ArrayList<>();
        List<Surrogate> models = new ArrayList<>();
        if (GreedyRuns.canStart(context)) {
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
        List<Suggestion> suggestions =
                new ArrayList<>(models.isEmpty() ? List.of() : new TargetRuns(context, models).pick(targets));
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
                                            at.size(),
                                            target -> Math.sqrt(at.get(target).variances[i] + GreedyRuns.JITTER)),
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

    private List<Suggestion> pick(List<Target> targets) {
        Emulator emulator = emulator(targets);
        FeasibilityModel feasibility = new FeasibilityModel(context);
        List<Estimate> references = PlausibleSample.of(
                emulator,
                context.domain,
                point -> feasibility.success(point) >= GreedyRuns.LEAST_SUCCESS,
                REFERENCES,
                context.random);
        if (references.isEmpty()) {
            return List.of();
        }
        // Under noise a run far away can pin down a trend better than one in the midst.
        List<double[]> candidates = new ArrayList<>(SpaceFilling.candidates(context, SPREAD_CANDIDATES));
        if (isNoisy()) {
            candidates.addAll(GreedyRuns.observed(context, REPLICATION_CANDIDATES));
        }
        List<double[]> points =
                references.stream().map(reference -> reference.point).toList();

        String purpose = Aim.PLAUSIBLE.isMet(emulator, references.get(0))
                ? " most about which inputs hit the targets."
                : " most about the points nearest to the targets, which seem out of reach.";
        // A fit with long lengths trusts its trend, and would spend a whole batch on the two ends of that.
        List<Surrogate> wary = models.stream().map(Surrogate::withShortLengths).toList();
        return new GreedyRuns(context, wary, candidates, points)
                .pick(
                        (target, at, mean, variance) ->
                                (1 - emulator.chance(references.get(at), target) + LEAST_DOUBT) / variance,
                        point -> isOpen(point) ? feasibility.success(point) : 0,
                        "A run here tells" + purpose,
                        "More runs here tell" + purpose);
    }

    private boolean isOpen(double[] point) {
        return !context.isTaken(point) || (isNoisy() && context.position(point) >= 0);
    }
}
