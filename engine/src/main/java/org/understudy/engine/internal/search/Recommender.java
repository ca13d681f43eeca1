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
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;

/** Names the design with the best expected objective among those that are sure enough to meet the requirements. */
public final class Recommender {
    static final int SHORTLIST = 200;
    private static final double CAUTION_WITH_NOISE = 0.3;
    /** A smaller gain, as a share of the objective's spread, is within the model's rounding. */
    private static final double LEAST_GAIN = 1e-3;

    private Recommender() {}

    public static Recommendation recommend(Situation situation) {
        Recommendation.BestObserved observed = bestObserved(situation);
        Optional<Surrogate> whole = Surrogate.ofObjective(situation);
        if (whole.isEmpty()) {
            return withoutModel(situation, observed);
        }
        Prospects prospects = new Prospects(situation);
        Surrogate model = whole.get();
        Focus focus = Focus.whole(model);
        Shortlist shortlist = focus.shortlist(situation, prospects);
        boolean noisy =
                focus.noisy() && Focus.close(situation, model, prospects).isEmpty();
        // The best observed point comes first.
        Outlook outlook = shortlist.outlook(
                observed == null ? List.of() : List.of(Situation.point(observed.inputs())), SHORTLIST);
        boolean meets = Double.isFinite(outlook.bestMean());
        Choice choice = choose(model, outlook, noisy, observed);
        int best = choice.point();
        Headroom headroom = Headroom.beyond(outlook.points.get(best), situation, model, shortlist, prospects);
        return new Recommendation(
                Situation.key(outlook.points.get(best)),
                bounded(situation, choice.predicted()),
                bounded(situation, choice.lower()),
                bounded(situation, choice.upper()),
                headroom.expected(),
                headroom.cautious(),
                Arrays.stream(outlook.chances).map(chances -> chances[best]).toList(),
                meets || outlook.chances.length == 0,
                advice(situation, model, meets || outlook.chances.length == 0, headroom),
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
            Surrogate model, Outlook outlook, boolean noisy, Recommendation.@Nullable BestObserved observed) {
        boolean meets = Double.isFinite(outlook.bestMean());
        double width = new StudentT(Statistics.clamp(model.rows.length - 2, 1, 8)).halfWidth(0.95);
        // A search over the model finds the model's errors too.
        double caution = noisy ? CAUTION_WITH_NOISE : width;
        int best = Statistics.argMax(Statistics.tabulate(
                outlook.size(),
                i -> !meets
                        ? outlook.usable[i]
                        : outlook.acceptable[i]
                                ? -outlook.joint.means[i] - caution * outlook.deviation(i)
                                : Double.NEGATIVE_INFINITY));
        double mean = outlook.joint.means[best];
        double half = width * outlook.deviation(best);
        Choice believed = Choice.around(best, model.toUser(mean), model, mean, half);
        if (noisy || observed == null || !outlook.acceptable[0]) {
            return believed;
        }
        // Without noise a run is a fact, which only a clear promise outweighs.
        double fact = model.toLatent(observed.mean());
        return mean + half < Math.min(fact, outlook.joint.means[0]) - LEAST_GAIN
                ? believed
                : Choice.around(0, observed.mean(), model, fact, model.isExact() ? 0 : width * outlook.deviation(0));
    }

    private static String advice(Situation situation, Surrogate model, boolean meets, Headroom headroom) {
        if (!meets) {
            return "No design is known to meet the requirements; this one is the likeliest. Simulate more, or loosen them.";
        }
        if (model.rows.length < 5 * situation.domain.freeInputs()
                && situation.domain.enumerate(model.rows.length).isEmpty()) {
            return "There are too few points yet to trust this, or the improvement that is left. Go on simulating.";
        }
        return headroom.inWords();
    }

    private static Recommendation.@Nullable BestObserved bestObserved(Situation situation) {
        Measured measured = Measured.objective(situation);
        if (measured.rows().length == 0) {
            throw new NoEvidenceException(
                    "No run has given the objective yet. Ask for suggestions, simulate them and send the results.");
        }
        return Arrays.stream(measured.rows())
                .filter(row -> situation.domain.contains(situation.observed.get(row)))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(row -> !meetsRequirements(situation, row))
                        .thenComparingDouble(measured::cost))
                .map(row -> new Recommendation.BestObserved(
                        Situation.key(situation.observed.get(row)), situation.objectiveAt(row), (long)
                                measured.counts[row]))
                .orElse(null);
    }

    private static boolean meetsRequirements(Situation situation, int row) {
        return situation.problem.requirements().stream().allMatch(requirement -> {
            Tally tally =
                    situation.state.data().tally(row, situation.problem.space().outputIndex(requirement.output()));
            return tally.count() > 0 && tally.mean() >= requirement.min() && tally.mean() <= requirement.max();
        });
    }

    /** With one or two points, the better one, and a width as large as the value since nothing is known of the noise. */
    private static Recommendation withoutModel(Situation situation, Recommendation.@Nullable BestObserved observed) {
        if (observed == null) {
            throw new NoEvidenceException(
                    "No run so far lies within the bounds and constraints. Ask for suggestions and simulate them.");
        }
        double mean = observed.mean();
        double size = mean == 0 ? 1 : Math.abs(mean);
        double half = Measured.objective(situation).exact ? 0 : size;
        List<Requirement> requirements = situation.problem.requirements();
        return new Recommendation(
                observed.inputs(),
                mean,
                bounded(situation, mean - half),
                bounded(situation, mean + half),
                size,
                size,
                Collections.nCopies(requirements.size(), 0.5),
                requirements.isEmpty(),
                "There are too few points for a model, so this is only the best of them. Go on simulating.",
                observed);
    }

    /** Within the declared bounds, if the objective is a single output. */
    static double bounded(Situation situation, double value) {
        Output output = situation.problem.space().outputs().stream()
                .filter(candidate -> situation.objective().terms().equals(Map.of(candidate.name(), 1.0)))
                .findFirst()
                .orElse(Output.noisy("objective"));
        return output.clamp(value);
    }
}
