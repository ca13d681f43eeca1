package org.understudy.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.internal.search.plausibility.Aim;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;

/** Picks designs one by one, each good and far from those before it. */
final class Shortlist {
    /** Distance is traded against this power of the chance: a design half as likely must be 16 times as far. */
    private static final double CHANCE_POWER = 4;

    /** Far from the runs a chance is a guess, and counts this much less, as a log. */
    private static final double FAR_FROM_RUNS = 3;

    /** A miss counts among the nearest up to this many times the least, squared. */
    private static final double NEARLY_AS_NEAR = 2;

    // In ranges: closer designs count as one. Hits may all lie in a speck, while misses crowd at the nearest point.
    private static final double SAME_HIT = 1e-9;
    private static final double SAME_MISS = 0.05;

    private Shortlist() {}

    static List<Estimate> ofHits(Emulator emulator, Domain domain, List<Estimate> hits, int count) {
        double[] merits = Statistics.tabulate(
                hits.size(),
                i -> CHANCE_POWER
                        * (emulator.logChance(hits.get(i)) / Math.sqrt(emulator.windows.size())
                                - (hits.get(i).farFromRuns ? FAR_FROM_RUNS : 0)));
        return spread(domain, hits, merits, SAME_HIT, count);
    }

    /** The nearest first. */
    static List<Estimate> ofMisses(Emulator emulator, Domain domain, List<Estimate> misses, int count) {
        double[] costs = Statistics.tabulate(misses.size(), i -> Aim.HIT.cost(emulator, misses.get(i)));
        double most = NEARLY_AS_NEAR * Statistics.min(costs);
        double[] merits = Statistics.tabulate(
                costs.length, i -> costs[i] <= most ? -CHANCE_POWER * Math.log(costs[i]) : Double.NEGATIVE_INFINITY);
        return Aim.HIT.ranked(emulator, spread(domain, misses, merits, SAME_MISS, count));
    }

    /** Merits are logs. */
    private static List<Estimate> spread(Domain domain, List<Estimate> pool, double[] merits, double same, int count) {
        double[] distances = Statistics.tabulate(pool.size(), i -> domain.axes.size());
        List<Estimate> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            double[] scores = Statistics.tabulate(
                    pool.size(),
                    i -> distances[i] < same ? Double.NEGATIVE_INFINITY : merits[i] + Math.log(distances[i]));
            int best = Statistics.argMax(scores);
            if (scores[best] == Double.NEGATIVE_INFINITY && !chosen.isEmpty()) {
                break;
            }
            chosen.add(pool.get(best));
            Arrays.setAll(
                    distances,
                    i -> Math.min(
                            distances[i], Math.sqrt(domain.squaredDistance(pool.get(i).point, pool.get(best).point))));
        }
        return chosen;
    }
}
