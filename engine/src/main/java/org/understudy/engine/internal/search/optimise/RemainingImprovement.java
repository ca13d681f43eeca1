package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.search.SearchContext;

/**
 * How much better than a design the optimum may be, in the objective's units. A plateau beside a bottleneck fits the runs
 * as well as a true optimum does, so the advice goes by the cautious figure.
 *
 * @param expected if the fitted model is right about how smooth the response is
 * @param cautious if one with short correlation lengths is, as far as the runs leave that open
 */
record RemainingImprovement(double expected, double cautious) {
    // Bounds on cost.
    private static final int DRAWS = 300;
    private static final int MOST_FACTORS = 60;

    static RemainingImprovement beyond(double[] design, SearchModel model, CandidateSearch search) {
        double expected = improvement(model, search.shortlist(List.of(design), Recommender.SHORTLIST));
        double ifRough = model.roughAlternative()
                .map(rough -> improvement(
                        rough, new CandidateSearch(rough).shortlist(List.of(design), Recommender.SHORTLIST)))
                .orElse(expected);
        return new RemainingImprovement(expected, Math.max(expected, ifRough));
    }

    /** By how much the best usable point beats the design, which follows the leader, over draws from the joint posterior. */
    private static double improvement(SearchModel model, Forecast forecast) {
        SearchContext context = model.context;
        double[] relevance = forecast.expectedImprovements(forecast.costs[1]);
        Map<Integer, double[][]> factors = new TreeMap<>();
        Arrays.stream(context.objectiveForm().outputs())
                .forEach(output -> factors.put(output, factors(forecast.joint(output), relevance)));
        int sign = context.objective().sign();
        double average = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Map<Integer, double[]> latents = new TreeMap<>();
            factors.forEach((output, rows) -> {
                double[] values = forecast.joint(output).means.clone();
                VectorOps.addCombination(
                        values,
                        rows,
                        0,
                        rows.length,
                        Statistics.tabulate(rows.length, k -> Seeds.normal(context.random)),
                        0,
                        0,
                        values.length);
                latents.put(output, values);
            });
            IntToDoubleFunction cost = point -> sign
                    * context.objectiveForm()
                            .value(
                                    forecast.points.get(point),
                                    output -> context.bounds(output)
                                            .clamp(model.surrogate(output)
                                                    .toOutput(Objects.requireNonNull(latents.get(output))[point])));
            double luck = context.random.nextDouble();
            double least = IntStream.range(0, forecast.size())
                    .filter(i -> i == 1 || forecast.usable[i] > luck)
                    .mapToDouble(cost)
                    .min()
                    .orElseThrow();
            average += cost.applyAsDouble(1) / DRAWS - least / DRAWS;
        }
        return Double.isNaN(average) ? Double.MAX_VALUE : Math.min(average, Double.MAX_VALUE);
    }

    /** A Cholesky factor of low rank, which pivots on the design and then on the points that matter most. */
    private static double[][] factors(JointNormal joint, double[] relevance) {
        double[][] factors = new double[Math.min(MOST_FACTORS, relevance.length)][];
        for (int k = 0; k < factors.length; k++) {
            int pivot = Statistics.argMax(
                    Statistics.tabulate(relevance.length, i -> Math.sqrt(relevance[i]) * joint.variances[i]));
            factors[k] = joint.assumeRun(k == 0 ? 1 : pivot, 0);
        }
        return factors;
    }
}
