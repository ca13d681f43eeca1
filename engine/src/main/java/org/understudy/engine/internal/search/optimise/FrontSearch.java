package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.space.PointKey;

/** Searches the models for the front of several objectives, and for the points that may improve on it. */
final class FrontSearch {

    // Bounds on cost.
    private static final int FIRST_POINTS = 200;
    private static final int POINTS_A_ROUND = 150;
    private static final int ROUNDS_FOR_GAIN = 4;
    private static final int PARENTS_FOR_GAIN = 10;

    /** The moves of the last round are this share of the first's. A judgement. */
    private static final double LAST_SCALE = 0.1;

    /** A point, with costs that allow for the models' errors. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    record Candidate(double[] point, double[] costs, double usable, boolean recommendable) {}

    final FrontScale scale;

    private final SearchModel model;
    private final Moves moves;
    private final Map<PointKey, Candidate> candidates = new LinkedHashMap<>();
    private final boolean complete;
    private List<Candidate> front = List.of();

    FrontSearch(SearchModel model, int rounds) {
        this.model = model;
        SearchContext context = model.context;
        moves = new Moves(context);
        Optional<List<double[]>> all = context.domain.enumerate(CandidateSearch.SMALL_SPACE);
        complete = all.isPresent();
        List<Candidate> anywhere = consider(all.map(List::stream)
                .orElseGet(() -> Stream.generate(() -> context.domain.sample(context.random))
                        .limit(FIRST_POINTS)));
        consider(model.knownPoints().stream());
        for (int round = 0; round < rounds && !complete; round++) {
            consider(moves.offspring(
                    points(leaders()), POINTS_A_ROUND, 0, Math.pow(LAST_SCALE, (double) round / rounds)));
        }
        scale = new FrontScale(costs(leaders()), costs(anywhere));
    }

    /** The recommendable candidates that no other dominates; while there are none, those likeliest to become so. */
    List<Candidate> leaders() {
        return !front.isEmpty()
                ? front
                : candidates.values().stream()
                        .sorted(Comparator.comparingDouble(candidate -> -candidate.usable))
                        .limit(PARENTS_FOR_GAIN)
                        .toList();
    }

    /** The front of the recommendable candidates that have been simulated. */
    List<Candidate> simulatedFront() {
        return Pareto.front(
                candidates.values().stream()
                        .filter(candidate -> candidate.recommendable && model.context.position(candidate.point) >= 0)
                        .toList(),
                Candidate::costs);
    }

    /** At most so many points by falling value, which is given for each point of a forecast. */
    List<double[]> mostValuable(Function<Forecast, double[]> value, int count) {
        Map<PointKey, Double> values = new LinkedHashMap<>();
        Consumer<List<double[]>> rate = points -> {
            double[] rated = points.isEmpty() ? new double[0] : value.apply(new Forecast(model, points));
            IntStream.range(0, rated.length).forEach(i -> values.put(PointKey.of(points.get(i)), rated[i]));
        };
        rate.accept(points(List.copyOf(candidates.values())));
        for (int round = 0; round < ROUNDS_FOR_GAIN && !complete; round++) {
            double scaleOfMoves = Math.pow(LAST_SCALE, (double) round / ROUNDS_FOR_GAIN);
            rate.accept(moves.offspring(highest(values, PARENTS_FOR_GAIN), POINTS_A_ROUND, 0, scaleOfMoves)
                    .toList());
        }
        // The head of the ranking is near copies of one point, and a batch needs others from along the front.
        List<Candidate> leaders = leaders();
        return Stream.concat(
                        CandidateSearch.spread(highest(values, values.size()), count).stream(),
                        Arrays.stream(Statistics.thin(leaders.size(), count)).mapToObj(i -> leaders.get(i).point))
                .toList();
    }

    private static List<double[]> highest(Map<PointKey, Double> values, int count) {
        return values.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
                .limit(count)
                .map(entry -> entry.getKey().toArray())
                .toList();
    }

    private List<Candidate> consider(Stream<double[]> offered) {
        List<double[]> points = offered.map(PointKey::of)
                .filter(key -> !candidates.containsKey(key))
                .distinct()
                .map(PointKey::toArray)
                .toList();
        if (points.isEmpty()) {
            return List.of();
        }
        Forecast forecast = new Forecast(model, points);
        double caution = model.caution();
        List<Candidate> added = IntStream.range(0, points.size())
                .mapToObj(i -> new Candidate(
                        points.get(i), forecast.costsAt(i, caution), forecast.usable[i], forecast.recommendable[i]))
                .toList();
        added.forEach(candidate -> candidates.put(PointKey.of(candidate.point), candidate));
        front = Pareto.front(
                Stream.concat(front.stream(), added.stream().filter(Candidate::recommendable))
                        .toList(),
                Candidate::costs);
        return added;
    }

    static List<double[]> points(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::point).toList();
    }

    private static List<double[]> costs(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::costs).toList();
    }
}
