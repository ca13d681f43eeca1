package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.uncertainty.Support;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;

/** Names the design with the best expected objective among those that are sure enough to meet the requirements. */
public final class Recommender {
    static final int SHORTLIST = 200;
    private static final double CAUTION_WITH_NOISE = 0.3;
    /** A smaller gain, as a share of the objective's spread, is within the model's rounding. */
    private static final double LEAST_GAIN = 1e-3;

    private static final int MOST_FREEDOM = 8;

    private Recommender() {}

    public static Recommendation recommend(SearchContext context) {
        Recommendation.BestObserved observed = bestObserved(context);
        Optional<Surrogate> whole = Surrogate.ofObjective(context);
        if (whole.isEmpty()) {
            return withoutModel(context, observed);
        }
        FeasibilityModel feasibility = new FeasibilityModel(context);
        Surrogate model = whole.get();
        DecisionModel focus = DecisionModel.whole(model);
        CandidateSearch shortlist = focus.shortlist(context, feasibility);
        boolean noisy = focus.noisy()
                && DecisionModel.close(context, model, feasibility).isEmpty();
        // The best observed point comes first.
        CandidateScores candidates = shortlist.candidates(
                observed == null
                        ? List.of()
                        : List.of(PointKey.of(observed.inputs()).toArray()),
                SHORTLIST);
        boolean meets = Double.isFinite(candidates.bestMean());
        Choice choice = choose(model, candidates, noisy, observed);
        int best = choice.point();
        RemainingImprovement remaining =
                RemainingImprovement.beyond(candidates.points.get(best), context, model, shortlist, feasibility);
        Support.Verdicts support = model.support(List.of(candidates.points.get(best)));
        boolean unsupported = support.unsupported[0] && !context.isTaken(candidates.points.get(best));
        double unseen = unsupported
                ? new StudentT(MOST_FREEDOM).halfWidth(0.95) * model.spread() * Math.sqrt(support.variances[0])
                : 0;
        return new Recommendation(
                PointKey.of(candidates.points.get(best)).toList(),
                bounded(context, choice.predicted()),
                bounded(context, choice.lower() - unseen),
                bounded(context, choice.upper() + unseen),
                remaining.expected(),
                remaining.cautious(),
                Arrays.stream(candidates.chances).map(chances -> chances[best]).toList(),
                meets || candidates.chances.length == 0,
                unsupported,
                false,
                false,
                Map.of(),
                unsupported
                        ? "This design lies far from all runs, so its figures are guesses. Simulate it before you rely on it."
                        : advice(context, model, meets || candidates.chances.length == 0, remaining),
                observed);
    }

    /** A point of the outlook with its objective and 95% interval, in the user's units. */
    private record Choice(int point, double predicted, double lower, double upper) {
        static Choice around(int point, double predicted, Surrogate model, double latent, double half) {
            double[] ends = {
                predicted,
                half == 0 ? predicted : model.toUser(latent - half),
                half == 0 ? predicted : model.toUser(latent + half)
            };
            return new Choice(point, predicted, Statistics.min(ends), Statistics.max(ends));
        }
    }

    private static Choice choose(
            Surrogate model,
            CandidateScores candidates,
            boolean noisy,
            Recommendation.@Nullable BestObserved observed) {
        boolean meets = Double.isFinite(candidates.bestMean());
        double width = new StudentT(Statistics.clamp(model.rows.length - 2, 1, MOST_FREEDOM)).halfWidth(0.95);
        // A search over the model finds the model's errors too.
        double caution = noisy ? CAUTION_WITH_NOISE : width;
        int best = Statistics.argMax(Statistics.tabulate(
                candidates.size(),
                i -> !meets
                        ? candidates.usable[i]
                        : candidates.acceptable[i]
                                ? -candidates.joint.means[i] - caution * candidates.deviation(i)
                                : Double.NEGATIVE_INFINITY));
        double mean = candidates.joint.means[best];
        double half = width * candidates.deviation(best);
        Choice believed = Choice.around(best, model.toUser(mean), model, mean, half);
        if (noisy || observed == null || !candidates.acceptable[0]) {
            return believed;
        }
        // Without noise a run is a fact, which only a clear promise outweighs.
        double fact = model.toLatent(observed.mean());
        return mean + half < Math.min(fact, candidates.joint.means[0]) - LEAST_GAIN
                ? believed
                : Choice.around(0, observed.mean(), model, fact, model.isExact() ? 0 : width * candidates.deviation(0));
    }

    private static String advice(
            SearchContext context, Surrogate model, boolean meets, RemainingImprovement remaining) {
        if (!meets) {
            return "No design is known to meet the requirements; this one is the likeliest. Simulate more, or loosen them.";
        }
        if (model.rows.length < 5 * context.domain.freeInputs()
                && context.domain.enumerate(model.rows.length).isEmpty()) {
            return "There are too few points yet to trust this, or the improvement that is left. Go on simulating.";
        }
        return remaining.inWords();
    }

    private static Recommendation.@Nullable BestObserved bestObserved(SearchContext context) {
        ObservedValues measured = ObservedValues.objective(context);
        if (measured.rows().length == 0) {
            throw new NoEvidenceException(
                    "No run has given the objective yet. Ask for suggestions, simulate them and send the results.");
        }
        return Arrays.stream(measured.rows())
                .filter(row -> context.domain.contains(context.observed.get(row)))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(row -> !meetsRequirements(context, row))
                        .thenComparingDouble(measured::cost))
                .map(row -> new Recommendation.BestObserved(
                        PointKey.of(context.observed.get(row)).toList(), context.objectiveAt(row), (long)
                                measured.counts[row]))
                .orElse(null);
    }

    private static boolean meetsRequirements(SearchContext context, int row) {
        return context.problem.requirements().stream().allMatch(requirement -> {
            Tally tally =
                    context.state.data().tally(row, context.problem.space().outputIndex(requirement.output()));
            return tally.count() > 0 && tally.mean() >= requirement.min() && tally.mean() <= requirement.max();
        });
    }

    /** With one or two points, the better one, and a width as large as the value since nothing is known of the noise. */
    private static Recommendation withoutModel(SearchContext context, Recommendation.@Nullable BestObserved observed) {
        if (observed == null) {
            throw new NoEvidenceException(
                    "No run so far lies within the bounds and constraints. Ask for suggestions and simulate them.");
        }
        double mean = observed.mean();
        double size = mean == 0 ? 1 : Math.abs(mean);
        double half = ObservedValues.objective(context).exact ? 0 : size;
        List<Requirement> requirements = context.problem.requirements();
        return new Recommendation(
                observed.inputs(),
                mean,
                bounded(context, mean - half),
                bounded(context, mean + half),
                size,
                size,
                Collections.nCopies(requirements.size(), 0.5),
                requirements.isEmpty(),
                false,
                false,
                false,
                Map.of(),
                "There are too few points for a model, so this is only the best of them. Go on simulating.",
                observed);
    }

    /** Within the output's bounds, if the objective is a single output. */
    static double bounded(SearchContext context, double value) {
        int[] outputs = context.objectiveForm().outputs();
        Space space = context.problem.space();
        boolean single = outputs.length == 1
                && context.objective()
                        .terms()
                        .equals(Map.of(space.outputs().get(outputs[0]).name(), 1.0));
        return single
                ? new OutputBounds(
                                space.outputs().get(outputs[0]),
                                context.state.data().kind(outputs[0]))
                        .clamp(value)
                : Output.noisy("objective").clamp(value);
    }
}
