package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Figures;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.RiskMeasures;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;

/** Names the design with the best expected objective among those that are shown to meet the requirements. */
public final class Recommender {
    static final int SHORTLIST = 200;

    static final String FEW_SEEDS =
            "the runs share too few seeds to show how rare a bad run is. Further suggestions have new ones.";

    /** What is left to gain is not worth more runs below this share of what the design gains over the median point. */
    private static final double NEGLIGIBLE = 0.03;

    private final SearchContext context;
    private final SearchModel model;
    private final CandidateSearch search;
    private final Forecast forecast;
    private final int chosen;
    private final double[] design;

    private Recommender(SearchModel model) {
        this.model = model;
        context = model.context;
        search = new CandidateSearch(model);
        forecast = search.shortlist(model.knownPoints(), SHORTLIST);
        double caution = model.caution();
        chosen = IntStream.range(0, forecast.size())
                .filter(this::isConfirmed)
                .boxed()
                .min(Comparator.comparingDouble(point -> forecast.costAt(point, caution)))
                .orElseGet(() -> forecast.leader(caution));
        design = forecast.points.get(chosen);
    }

    public static Recommendation recommend(SearchContext context) {
        return recommend(context, SearchModel.of(context));
    }

    static Recommendation recommend(SearchContext context, Optional<SearchModel> fitted) {
        Recommendation.BestObserved observed = bestObserved(context);
        return fitted.map(model -> new Recommender(model).describe(observed))
                .orElseGet(() -> withoutModel(context, observed));
    }

    private boolean isConfirmed(int point) {
        return Confirmation.holds(model, forecast, point);
    }

    private Recommendation describe(Recommendation.@Nullable BestObserved observed) {
        DesignEstimates estimates = DesignEstimates.ofAllOutputs(model, design);
        Recommendation.Estimate objective = estimates.ofObjective(0);
        RemainingImprovement remaining = RemainingImprovement.beyond(design, model, search);
        boolean noSignal = hasNoSignal();
        Optional<String> reasonToGoOn = reasonToGoOn(estimates.unsupported, noSignal, objective, remaining);
        return new Recommendation(
                PointKey.of(design).toList(),
                objective.predicted(),
                objective.lower(),
                objective.upper(),
                remaining.expected(),
                remaining.cautious(),
                Arrays.stream(forecast.chances).map(chances -> chances[chosen]).toList(),
                context.problem.requirements().isEmpty() || isConfirmed(chosen),
                estimates.unsupported,
                noSignal,
                reasonToGoOn.isEmpty(),
                estimates.byName(),
                List.of(),
                reasonToGoOn
                        .map(reason -> "Go on simulating: " + reason)
                        .orElse("You can stop: more runs are unlikely to improve on this by more than "
                                + Figures.rounded(remaining.cautious()) + "."),
                shown(context, observed));
    }

    private Optional<String> reasonToGoOn(
            boolean unsupported, boolean noSignal, Recommendation.Estimate objective, RemainingImprovement remaining) {
        if (context.tails == SearchContext.Tails.FEW_SEEDS) {
            return Optional.of(FEW_SEEDS);
        }
        if (unsupported) {
            return Optional.of(
                    "this design lies far from all runs, so its figures are guesses. Simulate it before you rely on it.");
        }
        if (!context.problem.requirements().isEmpty() && !isConfirmed(chosen)) {
            return Optional.of(
                    forecast.acceptable[chosen]
                            ? "the model expects this design to meet the requirements, but its own runs do not show that yet. Replicate it."
                            : "no design is known to meet the requirements, and this one is the likeliest. If that stays so, loosen them.");
        }
        if (model.hasTooFewPointsToStop()) {
            return Optional.of("there are too few points yet to trust this, or to say what is left to gain.");
        }
        if (noSignal) {
            return Optional.of(
                    "the runs do not show that the inputs matter, so this design may be no better than any other. More replications or longer runs would tell.");
        }
        double[] results = IntStream.range(0, context.observed.size())
                .filter(point -> !context.isPenalised(point))
                .mapToDouble(context::objectiveAt)
                .filter(Double::isFinite)
                .toArray();
        if (results.length == 0) {
            return Optional.of("no run has given a usable objective yet.");
        }
        // A search crowds its points near the best, so the worse ones stand for a design picked without one.
        double usual = Statistics.quantile(results, context.objective().sign() > 0 ? 0.75 : 0.25);
        return remaining.cautious() > NEGLIGIBLE * Math.abs(usual - objective.predicted())
                ? Optional.of(
                        "a better design may still gain up to about " + Figures.rounded(remaining.cautious()) + ".")
                : Optional.empty();
    }

    /** Whether no output of the objective is predicted any better by the other points than by their mean. */
    private boolean hasNoSignal() {
        int[] outputs = context.objectiveForm().outputs();
        return outputs.length > 0
                && Arrays.stream(outputs).allMatch(output -> {
                    Surrogate surrogate = model.surrogate(output);
                    double[] errors = Arrays.stream(
                                    Statistics.select(surrogate.leaveOneOutErrors(), surrogate.points()))
                            .map(error -> error / surrogate.spread())
                            .toArray();
                    // The surrogate's parameters have seen the points that it leaves out, which flatters it by about
                    // this much.
                    double byChance = Math.min(0.5, 2.0 * (context.domain.freeInputs() + 2) / errors.length);
                    return SearchModel.isNoisy(surrogate)
                            && context.objectiveForm().magnitude(design) == 0
                            && Statistics.meanSquare(errors) > 1 - byChance;
                });
    }

    private static Recommendation.@Nullable BestObserved bestObserved(SearchContext context) {
        int[] points = IntStream.range(0, context.observed.size())
                .filter(point -> !Double.isNaN(context.objectiveAt(point)))
                .toArray();
        if (points.length == 0) {
            throw new NoEvidenceException(
                    "No run has given the objective yet. Ask for suggestions, simulate them and send the results.");
        }
        return Arrays.stream(points)
                .filter(point -> context.domain.contains(context.observed.get(point)))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(
                                point -> context.isPenalised(point) || !meetsRequirements(context, point))
                        .thenComparingDouble(point -> context.objective().sign() * context.objectiveAt(point)))
                .map(point -> new Recommendation.BestObserved(
                        context.state.data().point(point).toList(),
                        Statistics.finite(context.objectiveAt(point)),
                        Arrays.stream(context.objectiveForm().outputs())
                                .mapToLong(output -> context.state
                                        .data()
                                        .tally(point, output)
                                        .count())
                                .min()
                                .orElse(context.runsAt(point))))
                .orElse(null);
    }

    private static boolean meetsRequirements(SearchContext context, int point) {
        return context.problem.requirements().stream().allMatch(requirement -> {
            Tally tally = context.state.data().tally(point, context.output(requirement));
            return tally.count() > 0 && tally.mean() >= requirement.min() && tally.mean() <= requirement.max();
        });
    }

    /** With one or two points, the better one. */
    private static Recommendation withoutModel(SearchContext context, Recommendation.@Nullable BestObserved observed) {
        if (observed == null) {
            throw new NoEvidenceException(
                    "No run so far lies within the bounds and constraints. Ask for suggestions and simulate them.");
        }
        DesignEstimates estimates = DesignEstimates.withoutModel(
                context, PointKey.of(observed.inputs()).toArray());
        Recommendation.Estimate objective = estimates.ofObjective(0);
        double size = observed.mean() == 0 ? 1 : Math.abs(observed.mean());
        List<Requirement> requirements = context.problem.requirements();
        return new Recommendation(
                observed.inputs(),
                objective.predicted(),
                objective.lower(),
                objective.upper(),
                size,
                size,
                Collections.nCopies(requirements.size(), 0.5),
                requirements.isEmpty(),
                false,
                false,
                false,
                estimates.byName(),
                List.of(),
                "Go on simulating: there are too few points for a model, so this is only the best of them.",
                shown(context, observed));
    }

    /** No run gives a quantile. */
    private static Recommendation.@Nullable BestObserved shown(
            SearchContext context, Recommendation.@Nullable BestObserved observed) {
        return context.objective().terms().keySet().stream().anyMatch(RiskMeasures::isDerived) ? null : observed;
    }
}
