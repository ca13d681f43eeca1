package org.understudy.engine.internal.search.optimise;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.search.CommonSeeds;
import org.understudy.engine.internal.search.ReplicationFallback;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SpaceFilling;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/**
 * The {@code optimize} strategy: a start around the centre, then the runs of greatest expected improvement, with a share
 * of them spent on confirming the leader. See D. R. Jones, M. Schonlau and W. J. Welch (1998), "Efficient global
 * optimization of expensive black-box functions", Journal of Global Optimization 13(4).
 */
public final class Optimiser {
    // Bounds on cost.
    private static final int SHORTLIST = 60;

    private static final int START_CANDIDATES = 100;

    /** With d inputs the start has 2d + 2 points, and at most d plus this many. */
    private static final int MOST_EXTRA_START = 8;

    /** The start keeps this share of each range from its ends: corners are where queues explode, and teach little. */
    private static final double MARGIN = 0.1;

    private static final double[] LATER_MARGINS = {0.45, 0.35, 0.4, 0.25, 0};

    /** Once in so many runs the leader is replicated. Tuned on queueing and staffing problems. */
    private static final int RUNS_PER_CONFIRMATION = 10;

    private final SearchContext context;
    private final SearchModel model;
    private final CandidateSearch search;
    private final Forecast forecast;
    private final int firstCandidate;
    private final Set<PointKey> known;
    private final Set<PointKey> picked = new HashSet<>();
    private final CommonSeeds seeds;
    private double toBeat;
    private long runsMade;

    private Optimiser(SearchModel model) {
        this.model = model;
        context = model.context;
        search = new CandidateSearch(model);
        toBeat = search.toBeat;
        List<double[]> pending = model.latestPending();
        forecast = search.shortlist(pending, SHORTLIST + 3 * model.mostPicks() + 3 * pending.size());
        firstCandidate = 1 + pending.size();
        known = model.knownPoints().stream().map(PointKey::of).collect(Collectors.toSet());
        seeds = new CommonSeeds(context);
        runsMade = context.state.data().runs()
                + context.state.failed().size()
                + context.state.pending().size();
        IntStream.range(1, firstCandidate).forEach(point -> assume(point, context.replications()));
    }

    public static Advice advise(SearchContext context) {
        int count = context.settings.count();
        int inputs = context.domain.freeInputs();
        int start = startSize(context);
        long results = IntStream.range(0, context.observed.size())
                .filter(point -> !context.isPenalised(point) && context.hasObjectivesAt(point))
                .count();
        boolean started = results >= Math.min(start, inputs + 2)
                && results + context.state.pending().size() >= start
                && hasDifferences(context);
        List<Suggestion> suggestions = new ArrayList<>(started ? List.of() : start(context, count));
        if (suggestions.isEmpty()) {
            SearchModel.of(context).ifPresent(model -> {
                Supplier<Optional<Suggestion>> next = context.problem.hasSeveralObjectives()
                        ? new FrontOptimiser(model)::next
                        : new Optimiser(model)::next;
                for (int i = 0; i < model.mostPicks(); i++) {
                    next.get().ifPresent(suggestions::add);
                }
            });
        }
        suggestions.addAll(SpaceFilling.suggestions(context, count - suggestions.size()));
        return ReplicationFallback.complete(
                context, suggestions, context.modelledOutputs().allMatch(context::isExact));
    }

    private static int startSize(SearchContext context) {
        int inputs = context.domain.freeInputs();
        return Math.min(2 * inputs + 2, inputs + MOST_EXTRA_START);
    }

    /** While every run has given the same, as when all fail a yes/no test, a model has no direction to offer. */
    private static boolean hasDifferences(SearchContext context) {
        return context.modelledOutputs()
                        .anyMatch(output -> context.state.data().overall(output).deviation() > 0)
                || context.objectiveOutputs().findAny().isEmpty();
    }

    private static List<Suggestion> start(SearchContext context, int count) {
        Moves moves = new Moves(context);
        List<double[]> points = new ArrayList<>();
        double[] centre = moves.centre();
        if (centre != null && context.tried().isEmpty() && context.take(centre)) {
            points.add(centre);
        }
        // While nothing has shown a direction, it goes on close to the centre, far from it and everywhere in turn.
        int tried = context.tried().size();
        double margin = tried < startSize(context) ? MARGIN : LATER_MARGINS[tried % LATER_MARGINS.length];
        List<double[]> candidates = Stream.generate(() -> moves.inner(margin))
                .limit(START_CANDIDATES + 4L * count)
                .filter(point -> point != null && !context.isTaken(point))
                .map(PointKey::of)
                .distinct()
                .map(PointKey::toArray)
                .toList();
        points.addAll(SpaceFilling.spread(context, candidates, points, count - points.size()));
        CommonSeeds seeds = new CommonSeeds(context);
        boolean oneSeed = context.problem.commonRandomNumbers()
                && (hasDifferences(context) || context.observed.size() <= context.domain.freeInputs());
        return points.stream()
                .map(point -> Suggestion.of(
                        point,
                        context.replications(),
                        "It is one of the first points, which are spread around the centre."))
                .map(suggestion -> oneSeed ? seeds.assign(suggestion, stream -> 0) : suggestion)
                .toList();
    }

    private Optional<Suggestion> next() {
        boolean noisy = model.isNoisy();
        if (noisy && isTimeToConfirm()) {
            return Optional.of(pick(0, "More runs of the best point so far show whether it was only lucky."));
        }
        double[] values = forecast.expectedImprovements(toBeat);
        int best = -1;
        for (int point = firstCandidate; point < forecast.size(); point++) {
            PointKey key = PointKey.of(forecast.points.get(point));
            boolean free = !context.isTaken(forecast.points.get(point))
                    || (noisy && known.contains(key) && !picked.contains(key));
            best = free && values[point] > (best < 0 ? 0 : values[best]) ? point : best;
        }
        if (best < 0) {
            return Optional.empty();
        }
        return Optional.of(pick(
                best,
                context.isTaken(forecast.points.get(best))
                        ? "More runs here tell the best points apart better than a new point would."
                        : Double.isInfinite(toBeat)
                                ? "It is the likeliest to meet the requirements."
                                : forecast.costs[best] <= toBeat
                                        ? "The model expects it to beat the best so far."
                                        : "The model is unsure here, and the result may change which point is best."));
    }

    private boolean isTimeToConfirm() {
        PointKey leader = PointKey.of(search.leader);
        if (Double.isInfinite(search.toBeat) || picked.contains(leader) || !known.contains(leader)) {
            return false;
        }
        if (!model.hasNoisyRequirement()) {
            return runsMade % ((long) context.replications() * RUNS_PER_CONFIRMATION) < context.replications();
        }
        // Whenever the search is stopped, some point should be known to meet the requirements.
        return Confirmation.runsMissing(model, forecast, 0) > 0
                && context.state.pending().stream()
                        .noneMatch(point -> PointKey.of(point).equals(leader))
                && (!search.anyConfirmed
                        || runsMade % RUNS_PER_CONFIRMATION < (long) context.settings.count() * context.replications());
    }

    private int confirmingRuns() {
        return context.settings.replications() == 0 && model.hasNoisyRequirement()
                ? (int) Math.max(1, Confirmation.runsMissing(model, forecast, 0))
                : context.replications();
    }

    private Suggestion pick(int point, String reason) {
        double[] inputs = forecast.points.get(point);
        int runs = point == 0 ? confirmingRuns() : context.replications();
        context.take(inputs);
        picked.add(PointKey.of(inputs));
        runsMade += runs;
        assume(point, runs);
        Suggestion suggestion = Suggestion.of(inputs, runs, reason);
        return !context.problem.commonRandomNumbers()
                ? suggestion
                : seeds.assign(
                        suggestion,
                        model.noisiest()
                                .map(noisiest -> noisiest.valueOfStreams(inputs, search.leader))
                                .orElse(stream -> 0));
    }

    private void assume(int point, int runs) {
        forecast.assumeRuns(point, runs);
        // One more noisy run does not settle a requirement, so it must not turn the next pick away from doing that.
        if (forecast.acceptable[point] || (forecast.usable[point] > 0.5 && !model.hasNoisyRequirement())) {
            toBeat = Math.min(toBeat, forecast.costs[point]);
        }
    }
}
