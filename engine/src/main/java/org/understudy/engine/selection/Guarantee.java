package org.understudy.engine.selection;

import java.util.stream.IntStream;

/**
 * The best candidate wins with at least this confidence if it leads by the indifference or more.
 *
 * @param firstRuns of each candidate, before any is dropped; 1 only where runs have no noise
 */
public record Guarantee(int candidates, double indifference, double confidence, int firstRuns) {
    /** With fewer, skewed noise is too often measured as smaller than it is. */
    public static final int USUAL_FIRST_RUNS = 20;

    /** The runs of a close contest grow as h² does. This is the most times the usual that is worth starting; a judgement. */
    private static final int MOST_COST = 10;

    /** With noise, fewer first runs than this leave it so uncertain that a selection would hardly end. */
    public int leastFirstRuns() {
        return IntStream.rangeClosed(2, USUAL_FIRST_RUNS)
                .filter(runs -> hSquared(runs) <= MOST_COST * hSquared(USUAL_FIRST_RUNS))
                .findFirst()
                .orElseThrow();
    }

    /** Kim and Nelson's h², for their constant c = 1. It shares the risk among the best candidate's rivals. */
    double hSquared() {
        return hSquared(firstRuns);
    }

    private double hSquared(int runs) {
        int freedom = runs - 1;
        return freedom == 0
                ? 0
                : freedom * Math.expm1(-2.0 / freedom * Math.log(2 * (1 - confidence) / (candidates - 1)));
    }
}
