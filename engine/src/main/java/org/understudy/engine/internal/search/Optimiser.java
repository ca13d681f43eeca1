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

/**
 * The {@code optimize} strategy: a space-filling start, then the runs of greatest expected improvement or, with noise,
 * of greatest knowledge gradient. Pending runs count as having given their expected value.
 */
public final class Optimiser {
    private static final int SHORTLIST = 160;
    private static final int RUNS_PER_DOUBT = 7;
    private static final int MOST_PENDING = 200;
    /** Picks beyond this many in one request go by expected improvement, which costs far less. */
    private static final int MOST_CAREFUL_PICKS = 8;

    private static final int[] REPLICATIONS = {1, 2, 4};
    // A known point keeps the model small, so it wins a near tie.
    private static final double PREFERENCE_FOR_KNOWN = 1.02;

    private final Situation situation;
    private final Focus focus;
    private final Outlook outlook;
    private final int firstCandidate;
    private final Set<List<Double>> succeeded;
    private double incumbent;

    private Optimiser(Situation situation, Focus focus, Prospects prospects, List<double[]> pending, int count) {
        this.situation = situation;
        this.focus = focus;
        Shortlist shortlist = focus.shortlist(situation, prospects);
        incumbent = shortlist.incumbent;
        outlook = shortlist.outlook(pending, SHORTLIST + 3 * count);
        firstCandidate = pending.size();
        succeeded = situation.observed.stream().map(Situation::key).collect(Collectors.toSet());
        IntStream.range(0, firstCandidate).forEach(point -> assume(point, 1));
    }

    public static Advice advise(Situation situation) {
        int count = situation.settings.count();
        int inputs = situation.domain.freeInputs();
        Measured measured = Measured.objective(situation);
        int start = Math.min(2 * inputs + 2, inputs + 12);
        boolean started = measured.rows().length >= Math.min(start, inputs + 2)
                && measured.rows().length + situation.state.pending().size() >= start;
        List<Suggestion> suggestions =
                new ArrayList<>(started ? List.of() : SpaceFilling.suggestions(situation, count));
        if (suggestions.isEmpty()) {
            Surrogate.ofObjective(situation).ifPresent(model -> suggestions.addAll(byModel(situation, model)));
        }
        suggestions.addAll(SpaceFilling.suggestions(situation, count - suggestions.size()));
        return Leftovers.complete(situation, suggestions, measured.exact);
    }

    /** Where a close model is to be had, it and the whole one take turns, and now and then a sceptic has its say. */
    private static List<Suggestion> byModel(Situation situation, Surrogate model) {
        Prospects prospects = new Prospects(situation);
        int count = situation.settings.count();
        List<double[]> pending = new ArrayList<>(situation.state.pending());
        int closeCount = (count + (situation.tried().size() % 2)) / 2;
        List<Suggestion> suggestions = new ArrayList<>();
        if (closeCount > 0) {
            Focus.close(situation, model, prospects)
                    .ifPresent(close -> suggestions.addAll(pick(situation, close, prospects, pending, closeCount)));
        }
        suggestions.forEach(suggestion -> pending.add(suggestion.point()));
        long made = situation.state.data().runs()
                + situation.state.failed().size()
                + situation.state.pending().size();
        // An exact search is still closing in fast while its runs are few.
        boolean doubtful = Focus.whole(model).noisy()
                ? made >= 5L * situation.domain.freeInputs() + 20
                : made >= 10L * situation.domain.freeInputs() + 20;
        int doubts = !doubtful
                ? 0
                : (int) Math.min(count - suggestions.size(), (made + count) / RUNS_PER_DOUBT - made / RUNS_PER_DOUBT);
        List<Suggestion> trusting =
                pick(situation, Focus.whole(model), prospects, pending, count - suggestions.size() - doubts);
        trusting.forEach(suggestion -> pending.add(suggestion.point()));
        suggestions.addAll(trusting);
        if (doubts > 0) {
            suggestions.addAll(pick(situation, new Focus(model.doubting(), false, false), prospects, pending, doubts));
        }
        return suggestions;
    }

    private static List<Suggestion> pick(
            Situation situation, Focus focus, Prospects prospects, List<double[]> pending, int count) {
        List<Suggestion> suggestions = new ArrayList<>();
        if (count > 0) {
            Optimiser optimiser = new Optimiser(
                    situation,
                    focus,
                    prospects,
                    pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size()),
                    count);
            for (int i = 0; i < count; i++) {
                optimiser.next(i < MOST_CAREFUL_PICKS).ifPresent(suggestions::add);
            }
        }
        return suggestions;
    }

    private Optional<Suggestion> next(boolean careful) {
        boolean byKnowledge = focus.noisy() && careful && Double.isFinite(outlook.bestMean());
        int best = -1;
        int bestRuns = situation.replications();
        double bestValue = 0;
        for (int point = firstCandidate; point < outlook.size(); point++) {
            boolean known = situation.isTaken(outlook.points.get(point));
            if (known && !(byKnowledge && succeeded.contains(Situation.key(outlook.points.get(point))))) {
                continue;
            }
            KnowledgeGradient gradient = byKnowledge ? gradient(point) : null;
            for (int runs : known && situation.settings.replications() == 0
                    ? REPLICATIONS
                    : new int[] {situation.replications()}) {
                double value = gradient == null
                        ? outlook.promise(point, incumbent)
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
        double[] point = outlook.points.get(best);
        String reason = !situation.take(point)
                ? "More runs here tell the best designs apart better than a new point would."
                : Double.isInfinite(incumbent)
                        ? "It is the likeliest to meet the requirements."
                        : outlook.joint.means[best] <= incumbent
                                ? "The model expects it to beat the best so far."
                                : "The model is unsure here, and the result may change which design is best.";
        assume(best, bestRuns);
        return Optional.of(Suggestion.of(point, bestRuns, reason));
    }

    /** Over the acceptable points, and this one in case it proves to be. */
    private KnowledgeGradient gradient(int point) {
        int[] rivals = IntStream.range(0, outlook.size())
                .filter(i -> outlook.acceptable[i] || i == point)
                .toArray();
        return new KnowledgeGradient(
                Statistics.select(outlook.joint.means, rivals),
                Statistics.select(outlook.joint.covariances(point), rivals));
    }

    private double worth(int point, KnowledgeGradient gradient, int runs) {
        double mean = outlook.joint.means[point];
        double ifAccepted = outlook.acceptable[point] ? 0 : Math.max(0, outlook.bestMean() - mean) * unsettled(point);
        return outlook.usable[point]
                * (ifAccepted
                        + gradient.gain(1
                                / Math.sqrt(outlook.joint.variances[point]
                                        + focus.model().noise(mean) / runs)));
    }

    /** Runs that are under way nearby will already show whether a point meets the requirements. */
    private double unsettled(int point) {
        return outlook.joint.variances[point] / outlook.firstVariances[point];
    }

    private void assume(int point, int runs) {
        double mean = outlook.joint.means[point];
        outlook.joint.assumeRun(point, focus.noisy() ? focus.model().noise(mean) / runs : 0);
        if (outlook.usable[point] > 0.5) {
            incumbent = Math.min(incumbent, mean);
        }
    }
}
