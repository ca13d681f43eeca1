package org.understudy.engine.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Kim and Nelson's procedure KN, a replication at a time. A candidate is out once its summed cost exceeds a rival's by a
 * margin that grows with the variance of their difference and shrinks to 0 as the replications go on.
 *
 * <p>KN takes that variance from the first runs. Here it is never less, but more where later runs, the other survivors
 * or whole-numbered outputs suggest that the first runs missed a rare event.
 */
final class Elimination {
    /** How long two candidates that never differ are run in wait for a rare event. Without an end, ties would have none. */
    private static final int LONGEST_WAIT = 1_000;

    private final Guarantee guarantee;
    private final double hSquared;
    private final double[] grains;
    private final double[] sums;
    // By pair, the later candidate first: the difference's summed squared deviations, and its least variance.
    private final double[][] squares;
    private final double[][] leastVariances;
    private int[] survivors;
    private int rounds;
    private double usualVariance;

    /** The grains, as in {@link Contest#add}, are read when the first runs are complete. */
    Elimination(Guarantee guarantee, int[] entrants, double[] grains) {
        this.guarantee = guarantee;
        this.grains = grains;
        hSquared = guarantee.hSquared();
        survivors = entrants;
        sums = new double[guarantee.candidates()];
        squares = triangle(sums.length);
        leastVariances = triangle(sums.length);
    }

    /** In rising order; not to be changed. */
    int[] survivors() {
        return survivors;
    }

    int rounds() {
        return rounds;
    }

    /** Takes the next replication's cost of each survivor. */
    void play(IntToDoubleFunction costOf) {
        double[] deviations = new double[survivors.length];
        for (int at = 0; at < survivors.length; at++) {
            double cost = costOf.applyAsDouble(survivors[at]);
            deviations[at] = rounds == 0 ? 0 : cost - sums[survivors[at]] / rounds;
            sums[survivors[at]] += cost;
        }
        double weight = rounds / (rounds + 1.0); // Welford's update.
        rounds++;
        for (int at = 0; at < survivors.length; at++) {
            double[] row = squares[survivors[at]];
            for (int other = 0; other < at; other++) {
                double deviation = deviations[at] - deviations[other];
                row[survivors[other]] += weight * deviation * deviation;
            }
        }
        if (rounds >= guarantee.firstRuns()) {
            screen();
        }
    }

    /** The replication by which all margins are 0, if no variance grows. */
    double lastRound() {
        double most = usualVariance;
        for (int at = 0; at < survivors.length; at++) {
            for (int other = 0; other < at; other++) {
                most = Math.max(most, variance(survivors[at], survivors[other]));
            }
        }
        return Math.max(rounds + 1, Math.ceil(hSquared * most / guarantee.indifference() / guarantee.indifference()));
    }

    private void screen() {
        double indifference = guarantee.indifference();
        usualVariance = usualVariance();
        BitSet beaten = new BitSet();
        for (int at = 0; at < survivors.length; at++) {
            int later = survivors[at];
            for (int other = 0; other < at; other++) {
                int earlier = survivors[other];
                if (rounds == guarantee.firstRuns() && rounds > 1) {
                    leastVariances[later][earlier] =
                            Math.max(variance(later, earlier), ofRareEvent(Math.max(grains[later], grains[earlier])));
                }
                double variance = Math.max(usualVariance, variance(later, earlier));
                double margin = (hSquared * variance / indifference - rounds * indifference) / 2;
                double excess = sums[later] - sums[earlier];
                if (Math.abs(excess) > margin || margin <= 0) {
                    beaten.set(excess >= 0 ? later : earlier);
                }
            }
        }
        survivors = Arrays.stream(survivors).filter(one -> !beaten.get(one)).toArray();
    }

    /**
     * The median among the survivors' differences from the leader. Of many candidates with skewed noise some have had no
     * bad run yet, and so look both better and steadier than they are.
     */
    private double usualVariance() {
        int leader = Arrays.stream(survivors)
                .boxed()
                .min(Comparator.comparingDouble(one -> sums[one]))
                .orElseThrow();
        double[] variances = Arrays.stream(survivors)
                .filter(one -> one != leader)
                .mapToDouble(one -> variance(Math.max(one, leader), Math.min(one, leader)))
                .sorted()
                .toArray();
        return variances[variances.length / 2];
    }

    private double variance(int later, int earlier) {
        return Math.max(leastVariances[later][earlier], squares[later][earlier] / Math.max(1, rounds - 1));
    }

    /**
     * A difference that comes in steps of this size cannot average the indifference with less than half this variance.
     * The other half is for the better candidate's own events.
     */
    private double ofRareEvent(double grain) {
        double indifference = guarantee.indifference();
        return indifference * Math.min(2 * (grain - indifference), LONGEST_WAIT * indifference / hSquared);
    }

    private static double[][] triangle(int size) {
        return IntStream.range(0, size).mapToObj(double[]::new).toArray(double[][]::new);
    }
}
