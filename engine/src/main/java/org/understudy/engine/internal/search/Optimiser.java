package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/**
 * The {@code optimize} strategy: a space-filling start, then the runs of greatest expected improvement or, with noise,
 * of greatest knowledge gradient. Pending runs count as having given their expected value.
 */
public final class Optimiser {
    private static final int SHORTLIST = 160;
    private static final int RUNS_PER_ROUGH_PICK = 7;
    private static final int MOST_PENDING = 200;
    /** Picks beyond this many in one request go by expected improvement, which costs far less. */
    private static final int MOST_CAREFUL_PICKS = 8;

    private static final int[] REPLICATIONS = {1, 2, 4};
    // A known point keeps the model small, so it wins a near tie.
    private static final double PREFERENCE_FOR_KNOWN = 1.02;

    private final SearchContext context;
    private final DecisionModel focus;
    private final CandidateScores candidates;
    private final int firstCandidate;
    private final Set<PointKey> succeeded;
    private double incumbent;

    private Optimiser(
            SearchContext context,
            DecisionModel focus,
            FeasibilityModel feasibility,
            List<double[]> pending,
            int count) {
        this.context = context;
        this.focus = focus;
        CandidateSearch shortlist = focus.shortlist(context, feasibility);
        incumbent = shortlist.incumbent;
        candidates = shortlist.candidates(pending, SHORTLIST + 3 * count);
        firstCandidate = pending.size();
        succeeded = context.observed.stream().map(PointKey::of).collect(Collectors.toSet());
        IntStream.range(0, firstCandidate).forEach(point -> assume(point, 1));
    }

    public static Advice advise(SearchContext context) {
        int count = context.settings.count();
        int inputs = context.domain.freeInputs();
        ObservedValues measured = ObservedValues.objective(context);
        int start = Math.min(2 * inputs + 2, inputs + 12);
        boolean started = measured.rows().length >= Math.min(start, inputs + 2)
                && measured.rows().length + context.state.pending().size() >= start;
        List<Suggestion> suggestions = new ArrayList<>(started ? List.of() : SpaceFilling.suggestions(context, count));
        if (suggestions.isEmpty()) {
            Surrogate.ofObjective(context).ifPresent(model -> suggestions.addAll(byModel(context, model)));
        }
        suggestions.addAll(SpaceFilling.suggestions(context, count - suggestions.size()));
        return ReplicationFallback.complete(context, suggestions, measured.exact);
    }

    /** Where a close model is to be had, it and the whole one take turns, and now and then one with short lengths picks. */
    private static List<Suggestion> byModel(SearchContext context, Surrogate model) {
        FeasibilityModel feasibility = new FeasibilityModel(context);
        int count = context.settings.count();
        List<double[]> pending = new ArrayList<>(context.state.pending());
        int closeCount = (count + (context.tried().size() % 2)) / 2;
        List<Suggestion> suggestions = new ArrayList<>();
        if (closeCount > 0) {
            DecisionModel.close(context, model, feasibility)
                    .ifPresent(close -> suggestions.addAll(pick(context, close, feasibility, pending, closeCount)));
        }
        suggestions.forEach(suggestion -> pending.add(suggestion.point()));
        long made = context.state.data().runs()
                + context.state.failed().size()
                + context.state.pending().size();
        // An exact search is still closing in fast while its runs are few.
        boolean doubtful = DecisionModel.whole(model).noisy()
                ? made >= 5L * context.domain.freeInputs() + 20
                : made >= 10L * context.domain.freeInputs() + 20;
        int roughPicks = !doubtful
                ? 0
                : (int) Math.min(
                        count - suggestions.size(), (made + count) / RUNS_PER_ROUGH_PICK - made / RUNS_PER_ROUGH_PICK);
        List<Suggestion> trusting = pick(
                context, DecisionModel.whole(model), feasibility, pending, count - suggestions.size() - roughPicks);
        trusting.forEach(suggestion -> pending.add(suggestion.point()));
        suggestions.addAll(trusting);
        if (roughPicks > 0) {
            suggestions.addAll(pick(
                    context,
                    new DecisionModel(model.withShortLengths(), false, false),
                    feasibility,
                    pending,
                    roughPicks));
        }
        return suggestions;
    }

    private static List<Suggestion> pick(
            SearchContext context,
            DecisionModel focus,
            FeasibilityModel feasibility,
            List<double[]> pending,
            int count) {
        List<Suggestion> suggestions = new ArrayList<>();
        if (count > 0) {
            Optimiser optimiser = new Optimiser(
                    context,
                    focus,
                    feasibility,
                    pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size()),
                    count);
            for (int i = 0; i < count; i++) {
                optimiser.next(i < MOST_CAREFUL_PICKS).ifPresent(suggestions::add);
            }
        }
        return suggestions;
    }

    private Optional<Suggestion> next(boolean careful) {
        boolean byKnowledge = focus.noisy() && careful && Double.isFinite(candidates.bestMean());
        int best = -1;
        int bestRuns = context.replications();
        double bestValue = 0;
        for (int point = firstCandidate; point < candidates.size(); point++) {
            boolean known = context.isTaken(candidates.points.get(point));
            if (known && !(byKnowledge && succeeded.contains(PointKey.of(candidates.points.get(point))))) {
                continue;
            }
            KnowledgeGradient gradient = byKnowledge ? gradient(point) : null;
            for (int runs :
                    known && context.settings.replications() == 0 ? REPLICATIONS : new int[] {context.replications()}) {
                double value = gradient == null
                        ? candidates.expectedImprovement(point, incumbent)
                        : (known ? PREFERENCE_FOR_KNOWN : 1) * worth(point, gradient, runs) / runs;
                if (value > bestValue) {
                    best = point;
                    bestRuns = runs;
                    bestValue = value;
                }
            }
        }
        if (best < 0) {
            return Optional.empty();
        }
        double[] point = candidates.points.get(best);
        String reason = !context.take(point)
                ? "More runs here tell the best designs apart better than a new point would."
                : Double.isInfinite(incumbent)
                        ? "It is the likeliest to meet the requirements."
                        : candidates.joint.means[best] <= incumbent
                                ? "The model expects it to beat the best so far."
                                : "The model is unsure here, and the result may change which design is best.";
        assume(best, bestRuns);
        return Optional.of(Suggestion.of(point, bestRuns, reason));
    }

    /** Over the acceptable points, and this one in case it proves to be. */
    private KnowledgeGradient gradient(int point) {
        int[] rivals = IntStream.range(0, candidates.size())
                .filter(i -> candidates.acceptable[i] || i == point)
                .toArray();
        return new KnowledgeGradient(
                Statistics.select(candidates.joint.means, rivals),
                Statistics.select(candidates.joint.covariances(point), rivals));
    }

    private double worth(int point, KnowledgeGradient gradient, int runs) {
        double mean = candidates.joint.means[point];
        double ifAccepted =
                candidates.acceptable[point] ? 0 : Math.max(0, candidates.bestMean() - mean) * unsettled(point);
        return candidates.usable[point]
                * (ifAccepted
                        + gradient.gain(1
                                / Math.sqrt(candidates.joint.variances[point]
                                        + focus.model().noise(mean) / runs)));
    }

    /** Runs that are under way nearby will already show whether a point meets the requirements. */
    private double unsettled(int point) {
        return candidates.joint.variances[point] / candidates.firstVariances[point];
    }

    private void assume(int point, int runs) {
        double mean = candidates.joint.means[point];
        candidates.joint.assumeRun(point, focus.noisy() ? focus.model().noise(mean) / runs : 0);
        if (candidates.usable[point] > 0.5) {
            incumbent = Math.min(incumbent, mean);
        }
    }
}
