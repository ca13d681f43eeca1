package org.understudy.engine.selection;

/**
 * The best candidate wins with at least this confidence if it leads by the indifference or more.
 *
 * @param firstRuns of each candidate, before any is dropped; 1 only where runs have no noise
 */
public record Guarantee(int candidates, double indifference, double confidence, int firstRuns) {
    /** With fewer, skewed noise is too often measured as smaller than it is. */
    public static final int USUAL_FIRST_RUNS = 20;

    /** Kim and Nelson's h², for their constant c = 1. It shares the risk among the best candidate's rivals. */
    double hSquared() {
        int freedom = firstRuns - 1;
        return freedom == 0
                ? 0
                : freedom * Math.expm1(-2.0 / freedom * Math.log(2 * (1 - confidence) / (candidates - 1)));
    }
}
