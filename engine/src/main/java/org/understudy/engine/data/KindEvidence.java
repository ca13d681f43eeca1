package org.understudy.engine.data;

import org.understudy.engine.space.OutputKind;

/** What the values of an output say about its kind. */
final class KindEvidence {
    // Judgements. Fewer runs say little about a bound, and values below 1 make a share only if some come close to it.
    private static final int LEAST_RUNS = 8;
    private static final double NEAR_ONE = 0.9;
    private static final int LEAST_NEAR_ONE = 3;

    /** Summaries come from files, whose means and variances are rounded. */
    private static final double ROUNDING = 1e-3;

    private long runs;
    private long nearOne;
    private boolean negative;
    private boolean aboveOne;
    private boolean fractional;
    private boolean yesNo = true;

    void add(long count, double mean, double variance) {
        runs += count;
        negative |= mean < 0;
        aboveOne |= mean > 1;
        nearOne += mean > NEAR_ONE ? 1 : 0;
        double sum = mean * count;
        fractional |= Math.abs(sum - Math.rint(sum)) > (count == 1 ? 0 : ROUNDING);
        yesNo &= count == 1
                || mean == 0
                || mean == 1
                || Math.abs(variance * (count - 1) / count - mean * (1 - mean)) < ROUNDING;
    }

    OutputKind kind() {
        if (negative || runs < LEAST_RUNS) {
            return OutputKind.UNBOUNDED;
        }
        if (!fractional) {
            return yesNo && !aboveOne ? OutputKind.YES_NO : OutputKind.COUNT;
        }
        return !aboveOne && nearOne >= LEAST_NEAR_ONE ? OutputKind.SHARE : OutputKind.NON_NEGATIVE;
    }
}
