package org.understudy.engine.internal.search;

import static org.understudy.engine.internal.search.Recommender.SHORTLIST;
import static org.understudy.engine.internal.search.Recommender.bounded;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * How much better than a design the optimum may be, in the objective's units. A plateau beside a bottleneck fits the
 * runs as well as a true optimum does, so no single figure can be both useful and safe.
 *
 * @param expected if the fitted model is right about how smooth the response is
 * @param cautious if the sceptical one is
 */
record Headroom(double expected, double cautious) {
    private static final int DRAWS = 300;
    private static final int MOST_FACTORS = 60;
    /** The sceptic is dismissed once the fitted model explains each point ten times as well. */
    private static final double DECISIVE_EVIDENCE = Math.log(10);

    private static final double WORTH_A_WARNING = 3;

    /** Leaves the model doubting. */
    static Headroom beyond(
            double[] design, Situation situation, Surrogate model, Shortlist shortlist, Prospects prospects) {
        double expected = improvement(situation, model, shortlist.outlook(List.of(design), SHORTLIST));
        double fitted = model.posterior.evidence();
        Surrogate sceptic = model.doubting();
        if (fitted - sceptic.posterior.evidence() > DECISIVE_EVIDENCE) {
            return new Headroom(expected, expected);
        }
        Outlook doubts = Focus.whole(sceptic).shortlist(situation, prospects).outlook(List.of(design), SHORTLIST);
        return new Headroom(expected, Math.max(expected, improvement(situation, sceptic, doubts)));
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
    private static double improvement(Situation situation, Surrogate model, Outlook outlook) {
        double[][] factors = new double[Math.min(MOST_FACTORS, outlook.size())][];
        double[] relevance = Statistics.tabulate(
                outlook.size(), i -> Math.sqrt(outlook.promise(i, outlook.joint.means[0]) / outlook.deviation(i)));
        for (int k = 0; k < factors.length; k++) {
            factors[k] = outlook.joint.assumeRun(
                    k == 0
                            ? 0
                            : Statistics.argMax(Statistics.tabulate(
                                    outlook.size(), i -> relevance[i] * outlook.joint.variances[i])),
                    0);
        }
        double average = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] values = outlook.joint.means.clone();
            Kernels.addCombination(
                    values,
                    factors,
                    0,
                    factors.length,
                    Statistics.tabulate(factors.length, k -> Seeds.normal(situation.random)),
                    0,
                    0,
                    values.length);
            double luck = situation.random.nextDouble();
            double least = IntStream.range(0, values.length)
                    .filter(i -> i == 0 || outlook.usable[i] > luck)
                    .mapToDouble(i -> values[i])
                    .min()
                    .orElseThrow();
            average += Math.abs(bounded(situation, model.toUser(values[0])) / DRAWS
                    - bounded(situation, model.toUser(least)) / DRAWS);
        }
        return Math.min(average, Double.MAX_VALUE);
    }
}
