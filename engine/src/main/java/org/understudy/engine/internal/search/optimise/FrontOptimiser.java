package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/** The runs of {@code optimize} for several objectives: those expected to add most to the front of the simulated designs. */
final class FrontOptimiser {

    // Bounds on cost.
    private static final int ROUNDS = 4;
    private static final int SHORTLIST = 40;

    /** With noisy requirements, one run in so many shows whether a design of the front meets them. A judgement. */
    private static final int RUNS_PER_CONFIRMATION = 3;

    /**
     * One run in so many repeats a design of the front. Without that the models take noise for the steps of a rough
     * response, and trust lucky runs. Tuned on queueing problems.
     */
    private static final int RUNS_PER_REPLICATION = 8;

    private final SearchModel model;
    private final SearchContext context;
    private final FrontGain gain;
    private final Forecast forecast;
    private final int known;
    private final int firstCandidate;

    /** The known points that are acceptable and that no other dominates. */
    private final List<Integer> front;

    private final Set<PointKey> underWay = new HashSet<>();
    private long runsMade;

    FrontOptimiser(SearchModel model) {
        this.model = model;
        context = model.context;
        FrontSearch search = new FrontSearch(model, ROUNDS);
        List<double[]> simulated = model.knownPoints();
        List<double[]> pending = model.latestPending();
        known = simulated.size();
        firstCandidate = known + pending.size();
        List<double[]> tried =
                Stream.concat(simulated.stream(), pending.stream()).toList();
        Forecast before = new Forecast(model, tried.isEmpty() ? FrontSearch.points(search.leaders()) : tried);
        front = Pareto.front(
                IntStream.range(0, known)
                        .filter(point -> before.acceptable[point])
                        .boxed()
                        .toList(),
                point -> before.costsAt(point, 0));
        gain = new FrontGain(
                search.scale,
                IntStream.concat(
                                front.stream().mapToInt(Integer::intValue),
                                IntStream.range(known, firstCandidate).filter(point -> before.acceptable[point]))
                        .mapToObj(point -> before.costsAt(point, 0))
                        .toList());
        forecast = new Forecast(
                model,
                Stream.concat(
                                tried.stream(),
                                search
                                        .mostValuable(
                                                this::values, SHORTLIST + 2 * (model.mostPicks() + pending.size()))
                                        .stream())
                        .toList());
        for (int point = known; point < firstCandidate; point++) {
            forecast.assumeRuns(point, context.replications());
            underWay.add(PointKey.of(forecast.points.get(point)));
        }
        runsMade = context.state.data().runs() + context.state.pending().size();
    }

    Optional<Suggestion> next() {
        return confirmation().or(this::replication).or(this::improvement);
    }

    private Optional<Suggestion> confirmation() {
        if (runsMade / context.replications() % RUNS_PER_CONFIRMATION != 0) {
            return Optional.empty();
        }
        return front.stream()
                .filter(point -> isFree(point) && Confirmation.runsMissing(model, forecast, point) > 0)
                .max(Comparator.comparingLong(this::runsAt))
                .map(point -> pick(point, "More runs show whether this design of the front meets the requirements."));
    }

    private Optional<Suggestion> replication() {
        if (runsMade / context.replications() % RUNS_PER_REPLICATION != 0
                || context.objectiveOutputs().allMatch(context::isExact)) {
            return Optional.empty();
        }
        return Arrays.stream(Seeds.permutation(front.size(), context.random))
                .mapToObj(front::get)
                .filter(point -> !underWay.contains(PointKey.of(forecast.points.get(point))))
                .min(Comparator.comparingLong(this::runsAt))
                .map(point ->
                        pick(point, "Another run of this design of the front shows how much luck there is in a run."));
    }

    private long runsAt(int point) {
        return context.runsAt(forecast.points.get(point));
    }

    private Optional<Suggestion> improvement() {
        double[] values = values(forecast);
        return IntStream.range(0, forecast.size())
                .filter(point -> values[point] > 0 && isFree(point))
                .boxed()
                .max(Comparator.comparingDouble(point -> values[point]))
                .map(point -> pick(
                        point,
                        context.isTaken(forecast.points.get(point))
                                ? "More runs here tell more about the front than a new point would."
                                : front.isEmpty()
                                        ? "It is the likeliest to meet the requirements."
                                        : "It is expected to add most to the front."));
    }

    private double[] values(Forecast of) {
        return front.isEmpty()
                ? of.usable
                : Statistics.tabulate(
                        of.size(),
                        point -> of.usable[point] * gain.expected(deviations -> of.costsAfterRuns(point, deviations)));
    }

    private boolean isFree(int point) {
        double[] inputs = forecast.points.get(point);
        return !context.isTaken(inputs)
                || (point < known && model.isNoisy() && !underWay.contains(PointKey.of(inputs)));
    }

    private Suggestion pick(int point, String reason) {
        double[] inputs = forecast.points.get(point);
        context.take(inputs);
        underWay.add(PointKey.of(inputs));
        runsMade += context.replications();
        forecast.assumeRuns(point, context.replications());
        if (forecast.usable[point] > 0.5) {
            gain.assume(forecast.costsAt(point, 0));
        }
        return Suggestion.of(inputs, context.replications(), reason);
    }
}
