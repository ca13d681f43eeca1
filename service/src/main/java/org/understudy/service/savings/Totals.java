package org.understudy.service.savings;

/** Counts of the filter's decisions. An audited point is not among the discarded, since it saves no run. */
record Totals(long decisions, long discarded, long audits) {
    static final Totals NONE = new Totals(0, 0, 0);

    Totals plus(Totals other) {
        return new Totals(decisions + other.decisions, discarded + other.discarded, audits + other.audits);
    }
}
