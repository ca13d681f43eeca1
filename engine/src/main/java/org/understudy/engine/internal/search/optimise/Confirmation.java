package org.understudy.engine.internal.search.optimise;

import java.util.Optional;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.search.RiskMeasures;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.space.Requirement;

/** Whether a point's own runs bear out the models' word that it meets the requirements. A search finds a model's errors too. */
final class Confirmation {
    /** A judgement: with so many runs of its own, a point's model has heard from the point itself. */
    private static final int MOST_RUNS_NEEDED = 4;

    /** Fewer do if their mean is clear of the limit by this many of its standard errors. */
    private static final double CLEARANCE = 3;

    private Confirmation() {}

    static boolean holds(SearchModel model, Forecast forecast, int point) {
        // The even chance of an output without a model is no evidence, though a lenient requirement accepts it.
        boolean modelled = model.context.problem.requirements().stream()
                .allMatch(requirement -> model.surrogates.containsKey(model.context.output(requirement)));
        boolean tailsShown = model.context.tails != SearchContext.Tails.FEW_SEEDS
                || model.context.problem.requirements().stream()
                        .noneMatch(requirement -> RiskMeasures.isDerived(requirement.output()));
        return modelled && tailsShown && forecast.recommendable[point] && runsMissing(model, forecast, point) == 0;
    }

    /** How many more runs an acceptable point needs; 0 if it is confirmed, as any is whose requirements have no noise. */
    static long runsMissing(SearchModel model, Forecast forecast, int point) {
        SearchContext context = model.context;
        long missing = 0;
        for (Requirement requirement : context.problem.requirements()) {
            int output = context.output(requirement);
            Surrogate surrogate = model.surrogates.get(output);
            if (surrogate != null && SearchModel.isNoisy(surrogate)) {
                Optional<Tally> runs = context.tally(forecast.points.get(point), output);
                long count = runs.map(Tally::count).orElse(0L);
                double mean = runs.map(Tally::mean).orElse(Double.NaN);
                double latent = forecast.joint(output).means[point];
                double error =
                        surrogate.spread() * surrogate.slope(latent) * Math.sqrt(surrogate.noise(latent) / count);
                double margin = Math.min(mean - requirement.min(), requirement.max() - mean);
                // Its own runs may be over the limit by chance, but not by more than their standard error.
                missing = Math.max(
                        missing,
                        margin > CLEARANCE * error ? 0 : Math.max(margin < -error ? 1 : 0, MOST_RUNS_NEEDED - count));
            }
        }
        return missing;
    }
}
