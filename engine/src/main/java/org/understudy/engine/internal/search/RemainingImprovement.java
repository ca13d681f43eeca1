package org.understudy.engine.internal.search;

import static org.understudy.engine.internal.search.Recommender.SHORTLIST;
import static org.understudy.engine.internal.search.Recommender.bounded;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * How much better than a design the optimum may be, in the objective's units. A plateau beside a bottleneck fits the
 * runs as well as a true optimum does, so no single figure can be both useful and safe.
 *
 * @param expected if the fitted model is right about how smooth the response is
 * @param cautious if one with short correlation lengths is
 */
record RemainingImprovement(double expected, double cautious) {
    private static final int DRAWS = 300;
    private static final int MOST_FACTORS = 60;
    /** The model with short lengths is dismissed once the fitted model explains each point ten times as well. */
    private static final double DECISIVE_EVIDENCE = Math.log(10);

    private static final double WORTH_A_WARNING = 3;

    static RemainingImprovement beyond(
            double[] design,
            SearchContext context,
            Surrogate model,
            CandidateSearch shortlist,
            FeasibilityModel feasibility) {
        double expected = improvement(context, model, shortlist.candidates(List.of(design), SHORTLIST));
        double fitted = model.posterior.evidence();
        Surrogate rough = model.withShortLengths();
        if (fitted - rough.posterior.evidence() > DECISIVE_EVIDENCE) {
            return new RemainingImprovement(expected, expected);
        }
        CandidateScores roughPicks =
                DecisionModel.whole(rough).shortlist(context, feasibility).candidates(List.of(design), SHORTLIST);
        return new RemainingImprovement(expected, Math.max(expected, improvement(context, rough, roughPicks)));
    }

    String inWords() {
        return cautious > WORTH_A_WARNING * expected
                ? "If the response is smooth, the optimum is better than this by about " + rounded(expected)
                        + ". If it may have bottlenecks, steps or narrow dips, the runs leave room for about "
                        + rounded(cautious) + ". Stop when the figure that fits your system is too little to matter."
                : "The true optimum is expected to be better than this by about " + rounded(expected)
                        + ". Stop when that is too little to matter.";
    }

    private static String rounded(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(2));
        return value >= 1 && value < 1e9 ? rounded.toPlainString() : rounded.toString();
    }

    /** By how much the best usable point beats the first, over draws from the joint belief. */
    private static double improvement(SearchContext context, Surrogate model, CandidateScores candidates) {
        double[][] factors = new double[Math.min(MOST_FACTORS, candidates.size())][];
        double[] relevance = Statistics.tabulate(
                candidates.size(),
                i -> Math.sqrt(candidates.expectedImprovement(i, candidates.joint.means[0]) / candidates.deviation(i)));
        for (int k = 0; k < factors.length; k++) {
            factors[k] = candidates.joint.assumeRun(
                    k == 0
                            ? 0
                            : Statistics.argMax(Statistics.tabulate(
                                    candidates.size(), i -> relevance[i] * candidates.joint.variances[i])),
                    0);
        }
        double average = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] values = candidates.joint.means.clone();
            VectorOps.addCombination(
                    values,
                    factors,
                    0,
                    factors.length,
                    Statistics.tabulate(factors.length, k -> Seeds.normal(context.random)),
                    0,
                    0,
                    values.length);
            double luck = context.random.nextDouble();
            double least = IntStream.range(0, values.length)
                    .filter(i -> i == 0 || candidates.usable[i] > luck)
                    .mapToDouble(i -> values[i])
                    .min()
                    .orElseThrow();
            average += Math.abs(
                    bounded(context, model.toUser(values[0])) / DRAWS - bounded(context, model.toUser(least)) / DRAWS);
        }
        return Math.min(average, Double.MAX_VALUE);
    }
}
