package org.understudy.service.savings;

/** Counts of the filter's decisions. An audited point is not among the discarded, since it saves no run. */
record FilterTotals(long decisions, long discarded, long audits) {
    static final FilterTotals NONE = new FilterTotals(0, 0, 0);

    FilterTotals plus(FilterTotals other) {
        return new FilterTotals(decisions + other.decisions, discarded + other.discarded, audits + other.audits);
    }
}
