package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * The model to decide by. Near the optimum of an exact simulation, a model of the closest points alone is far sharper
 * than one of all; with noise, every point helps.
 */
record DecisionModel(Surrogate model, boolean noisy, boolean local) {
    private static final double LEAST_NOISE = 1e-3;

    static DecisionModel whole(Surrogate model) {
        return new DecisionModel(model, model.noise(0) > 1e-5, false);
    }

    /** Around the best observed point; empty if the points are too few or too noisy for that to help. */
    static Optional<DecisionModel> close(SearchContext context, Surrogate whole, FeasibilityModel feasibility) {
        int count = Math.max(4 * context.domain.freeInputs() + 6, Math.min(whole.rows.length / 3, 60));
        if (whole.rows.length < count + 4 || context.objectiveForm().outputs().length == 0) {
            return Optional.empty();
        }
        CandidateScores known = new CandidateScores(
                context,
                whole,
                feasibility,
                Arrays.stream(whole.rows).mapToObj(context.observed::get).toList());
        int sign = context.objective().sign();
        return IntStream.range(0, known.size())
                .filter(i -> known.acceptable[i])
                .boxed()
                .min(Comparator.comparingDouble(i -> sign * context.objectiveAt(whole.rows[i])))
                .flatMap(best -> whole.around(known.points.get(best), count))
                .filter(model -> model.noise(0) < LEAST_NOISE && isSharp(model))
                .map(model -> new DecisionModel(model, false, true));
    }

    CandidateSearch shortlist(SearchContext context, FeasibilityModel feasibility) {
        return new CandidateSearch(context, model, feasibility, point -> !local || model.covers(point, 0.25));
    }

    /** Whether it predicts most of its own points well when they are left out, which a fit to noise does not. */
    private static boolean isSharp(Surrogate model) {
        double[] errors = Arrays.stream(model.posterior.leaveOneOutErrors())
                .map(Math::abs)
                .toArray();
        return model.isExact() || Statistics.quantile(errors, 0.5) < 0.1;
    }
}
