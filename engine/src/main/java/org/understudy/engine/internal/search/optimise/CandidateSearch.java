package org.understudy.engine.internal.search.optimise;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.space.PointKey;

/** Searches the models for the points that could matter: those with the most expected improvement, and those that look best. */
final class CandidateSearch {
    // Bounds on cost.
    static final int SMALL_SPACE = 600;
    private static final int FIRST_POINTS = 400;
    private static final int POINTS_A_ROUND = 100;
    private static final int NOISY_ROUNDS = 2;
    private static final int EXACT_ROUNDS = 10;

    // Tuned on queueing, staffing and smooth test problems.
    private static final int PARENTS = 5;

    private static final double SHRINKING = 0.55;

    private record Entry(PointKey key, double cost, double improvement, boolean acceptable) {}

    /** The observed point to beat: the best by the models, or the likeliest to meet the requirements. */
    final double[] leader;

    /** Its cost; infinite if it is not acceptable. */
    final double toBeat;

    /** Whether the runs of some point bear out that it meets the requirements. */
    final boolean anyConfirmed;

    private final SearchModel model;
    private final SearchContext context;
    private final Moves moves;
    private final Map<PointKey, Entry> entries = new LinkedHashMap<>();

    CandidateSearch(SearchModel model) {
        this.model = model;
        context = model.context;
        moves = new Moves(context);
        List<double[]> known = model.knownPoints();
        Forecast observed =
                new Forecast(model, known.isEmpty() ? List.of(context.domain.sample(context.random)) : known);
        int best = observed.leader(0);
        leader = observed.points.get(best);
        toBeat = observed.acceptable[best] && !known.isEmpty() ? observed.costs[best] : Double.POSITIVE_INFINITY;
        anyConfirmed =
                IntStream.range(0, observed.size()).anyMatch(point -> Confirmation.holds(model, observed, point));
        consider(observed.points.stream());
        Optional<List<double[]>> all = context.domain.enumerate(SMALL_SPACE);
        if (all.isPresent()) {
            consider(all.get().stream());
            return;
        }

        breed(FIRST_POINTS + 2 * context.settings.count(), Double.isInfinite(toBeat) ? 0.5 : moves.shareAnywhere(), 1);
        for (int round = 1; round <= (model.isNoisy() ? NOISY_ROUNDS : EXACT_ROUNDS); round++) {
            breed(POINTS_A_ROUND, 0, Math.pow(SHRINKING, round));
        }
    }

    /** The leader, then the given points, then about {@code size} others, few of them alike. */
    Forecast shortlist(List<double[]> given, int size) {
        Set<Entry> chosen = new LinkedHashSet<>(spread(byImprovement(), size / 2));
        chosen.addAll(spread(byCost(), size / 3));
        byCost().stream()
                .filter(entry -> context.isTaken(entry.key.toArray()))
                .limit(size / 10)
                .forEach(chosen::add);
        entries.values().stream()
                .filter(entry -> !context.isTaken(entry.key.toArray()))
                .limit(size / 4)
                .forEach(chosen::add);
        return new Forecast(
                model,
                Stream.of(Stream.of(leader), given.stream(), chosen.stream().map(entry -> entry.key.toArray()))
                        .flatMap(points -> points)
                        .toList());
    }

    private void breed(int count, double shareAnywhere, double scale) {
        List<double[]> parents = Stream.concat(
                        scale == 1 && Double.isFinite(toBeat)
                                ? Stream.empty()
                                : spread(byImprovement(), PARENTS).stream(),
                        byCost().stream().limit(PARENTS))
                .map(entry -> entry.key.toArray())
                .toList();
        consider(moves.offspring(parents, count, shareAnywhere, scale));
    }

    private void consider(Stream<double[]> offered) {
        List<PointKey> keys = offered.map(PointKey::of)
                .filter(key -> !entries.containsKey(key))
                .distinct()
                .toList();
        Forecast forecast = new Forecast(
                model,
                Stream.concat(Stream.of(leader), keys.stream().map(PointKey::toArray))
                        .toList());
        double[] improvements = forecast.expectedImprovements(toBeat);
        for (int i = 1; i < forecast.size(); i++) {
            entries.put(
                    keys.get(i - 1),
                    new Entry(keys.get(i - 1), forecast.costs[i], improvements[i], forecast.acceptable[i]));
        }
    }

    private List<Entry> byImprovement() {
        return entries.values().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.improvement))
                .toList();
    }

    private List<Entry> byCost() {
        return entries.values().stream()
                .filter(Entry::acceptable)
                .sorted(Comparator.comparingDouble(Entry::cost))
                .toList();
    }

    /** The first few, then ever sparser ones, since the head of a ranking is near copies of one point. */
    static <T> List<T> spread(List<T> ranked, int count) {
        double growth = Math.max(0, Math.min(0.7 * ranked.size(), 3.0 * count * count) - count) / Math.pow(count, 3);
        return IntStream.range(0, Math.min(count, ranked.size()))
                .mapToObj(i -> ranked.get(i + (int) (growth * i * i * i)))
                .toList();
    }
}
