package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.search.Front;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.space.PointKey;

/** Names well-spread designs of the front that the models expect, and the most balanced of them. */
public final class FrontRecommender {

    // Bounds on cost.
    private static final int ROUNDS = 24;
    private static final int ROUNDS_FOR_GAIN = 4;
    private static final int SHORTLIST = 100;
    private static final int GAINS_ADDED = 20;
    private static final int DESIGNS_FOR_BALANCE = 60;

    /** What is left to gain is not worth more runs below this share of the hypervolume. A judgement. */
    private static final double NEGLIGIBLE = 0.02;

    private static final String NO_MODEL =
            "Go on simulating: there are too few points for a model, so these are only the best of them.";

    private final SearchModel model;
    private final SearchContext context;
    private final FrontSearch search;
    private final List<FrontSearch.Candidate> front;

    private FrontRecommender(SearchModel model) {
        this.model = model;
        context = model.context;
        search = new FrontSearch(model, ROUNDS);
        List<FrontSearch.Candidate> leaders = search.leaders();
        // A front hugs the limits of the requirements, where only a design's own runs show up the errors of a noisy
        // model.
        List<FrontSearch.Candidate> trusted = model.hasNoisyRequirement() ? search.simulatedFront() : leaders;
        front = !leaders.get(0).recommendable() ? leaders.subList(0, 1) : trusted.isEmpty() ? leaders : trusted;
    }

    public static Front front(SearchContext context, int count) {
        return SearchModel.of(context)
                .map(model -> {
                    FrontRecommender recommender = new FrontRecommender(model);
                    List<Front.Design> designs = recommender.designs(count);
                    Optional<String> reason =
                            recommender.reasonToGoOn(designs, () -> recommender.cautiousGain(recommender.gain(model)));
                    return new Front(designs, reason.isEmpty(), advice(reason));
                })
                .orElseGet(() ->
                        new Front(withoutModel(context).stream().limit(count).toList(), false, NO_MODEL));
    }

    /** The design that is nearest to the best in the objective in which it is furthest from that. */
    public static Recommendation balanced(SearchContext context) {
        Optional<SearchModel> model = SearchModel.of(context);
        if (model.isEmpty()) {
            Front.Design design = withoutModel(context).get(0);
            return recommendation(design, DesignEstimates.withoutModel(context, point(design)), 1, 1, false, NO_MODEL);
        }
        FrontRecommender recommender = new FrontRecommender(model.get());
        List<Front.Design> designs = recommender.designs(DESIGNS_FOR_BALANCE);
        Front.Design design = Collections.min(
                designs,
                Comparator.<Front.Design, Boolean>comparing(one -> !one.meetsRequirements())
                        .thenComparing(Front.Design::unsupported)
                        .thenComparingDouble(one -> Statistics.max(recommender.search.scale.of(costs(context, one)))));
        double expected = recommender.gain(model.get());
        double cautious = recommender.cautiousGain(expected);
        Optional<String> reason = recommender.reasonToGoOn(designs, () -> cautious);
        return recommendation(
                design,
                DesignEstimates.ofAllOutputs(model.get(), point(design)),
                expected,
                cautious,
                reason.isEmpty(),
                "This is the most balanced design of the front. " + advice(reason));
    }

    private static Recommendation recommendation(
            Front.Design design,
            DesignEstimates estimates,
            double expected,
            double cautious,
            boolean stop,
            String advice) {
        Recommendation.Estimate first = design.objectives().get(0);
        return new Recommendation(
                design.inputs(),
                first.predicted(),
                first.lower(),
                first.upper(),
                expected,
                cautious,
                design.chances(),
                design.meetsRequirements(),
                design.unsupported(),
                false,
                stop,
                estimates.byName(),
                design.objectives(),
                advice,
                null);
    }

    private List<Front.Design> designs(int count) {
        Forecast forecast = new Forecast(
                model,
                FrontSearch.points(
                        search.scale.spread(front, FrontSearch.Candidate::costs, count, search.scale.region())));
        List<DesignEstimates> estimates = DesignEstimates.of(model, forecast.points);
        // They were compared with an allowance for error, and must not dominate each other as shown either.
        return Pareto.front(
                IntStream.range(0, forecast.size())
                        .mapToObj(i -> new Front.Design(
                                PointKey.of(forecast.points.get(i)).toList(),
                                estimates.get(i).ofObjectives(),
                                Arrays.stream(forecast.chances)
                                        .map(chances -> chances[i])
                                        .toList(),
                                context.problem.requirements().isEmpty() || Confirmation.holds(model, forecast, i),
                                context.runsAt(forecast.points.get(i)),
                                estimates.get(i).unsupported))
                        .toList(),
                design -> costs(context, design));
    }

    private Optional<String> reasonToGoOn(List<Front.Design> designs, DoubleSupplier gain) {
        if (context.tails == SearchContext.Tails.FEW_SEEDS) {
            return Optional.of(Recommender.FEW_SEEDS);
        }
        if (!front.get(0).recommendable()) {
            return Optional.of(
                    context.problem.requirements().isEmpty()
                            ? "no design is known to run without failing, and this one is the likeliest."
                            : "no design is known to meet the requirements, and this one is the likeliest. If that stays so, loosen them.");
        }
        if (model.hasTooFewPointsToStop()) {
            return Optional.of("there are too few points yet to trust this front, or to say what is left to gain.");
        }
        if (designs.stream().anyMatch(Front.Design::unsupported)) {
            return Optional.of("some designs of the front lie far from all runs, so their figures are guesses.");
        }
        if (!designs.stream().allMatch(Front.Design::meetsRequirements)) {
            return Optional.of(
                    "the runs of some designs of the front do not show yet that they meet the requirements.");
        }
        double left = gain.getAsDouble();
        return left > NEGLIGIBLE
                ? Optional.of("better designs may still enlarge the front by about " + Math.round(100 * left) + "%.")
                : Optional.empty();
    }

    private static String advice(Optional<String> reasonToGoOn) {
        return reasonToGoOn
                .map(reason -> "Go on simulating: " + reason)
                .orElse("You can stop: more runs are unlikely to enlarge the front by more than "
                        + Math.round(100 * NEGLIGIBLE) + "%.");
    }

    /** Also if the responses have bottlenecks or narrow dips between the runs. */
    private double cautiousGain(double expected) {
        return Math.max(expected, model.roughAlternative().map(this::gain).orElse(0.0));
    }

    /** The share of its hypervolume that the front may still gain, from the most promising points in turn. */
    private double gain(SearchModel believed) {
        FrontGain gain = new FrontGain(
                search.scale, front.stream().map(FrontSearch.Candidate::costs).toList());
        double before = gain.hypervolume();
        Function<Forecast, double[]> value = of -> Statistics.tabulate(
                of.size(), point -> of.usable[point] * gain.expected(deviations -> of.costsAt(point, deviations)));
        Forecast forecast =
                new Forecast(believed, new FrontSearch(believed, ROUNDS_FOR_GAIN).mostValuable(value, SHORTLIST));
        double sum = 0;
        for (int added = 0; added < GAINS_ADDED; added++) {
            double[] values = value.apply(forecast);
            int best = Statistics.argMax(values);
            sum += values[best];
            // As if it had turned out well, so that its neighbours do not count the same gain again.
            gain.assume(forecast.costsAt(best, -1));
            forecast.assumeKnown(best);
        }
        return before > sum ? sum / before : 1;
    }

    private static List<Front.Design> withoutModel(SearchContext context) {
        List<Front.Design> designs = IntStream.range(0, context.observed.size())
                .filter(point -> context.hasObjectivesAt(point) && context.domain.contains(context.observed.get(point)))
                .mapToObj(context.observed::get)
                .map(point -> new Front.Design(
                        PointKey.of(point).toList(),
                        DesignEstimates.withoutModel(context, point).ofObjectives(),
                        Collections.nCopies(context.problem.requirements().size(), 0.5),
                        context.problem.requirements().isEmpty(),
                        context.runsAt(point),
                        false))
                .toList();
        if (designs.isEmpty()) {
            throw new NoEvidenceException(
                    "No run within the bounds and constraints has given every objective yet. Ask for suggestions, simulate them and send the results.");
        }
        return Pareto.front(designs, design -> costs(context, design));
    }

    private static double[] costs(SearchContext context, Front.Design design) {
        return Statistics.tabulate(
                design.objectives().size(),
                k -> context.objective(k).sign() * design.objectives().get(k).predicted());
    }

    private static double[] point(Front.Design design) {
        return PointKey.of(design.inputs()).toArray();
    }
}
