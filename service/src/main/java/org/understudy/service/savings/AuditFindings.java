package org.understudy.service.savings;

/**
 * What the completed audits show.
 *
 * @param points the distinct points among them
 */
record AuditFindings(long completed, long wrong, int points) {
    static final AuditFindings NONE = new AuditFindings(0, 0, 0);

    private static final double DOUBT = 0.05;

    /** NaN without a completed audit. */
    double share() {
        return (double) wrong / (double) completed;
    }

    /** Clopper and Pearson's one-sided 95% limit. Auditing a point again adds no evidence, so points are the trials. */
    double shareAtMost() {
        if (completed == 0) {
            return Double.NaN;
        }
        long wrongPoints = (wrong * points + completed - 1) / completed;
        if (wrongPoints == points) {
            return 1;
        }
        double low = 0;
        double high = 1;
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            if (chanceOfAtMost(wrongPoints, middle) > DOUBT) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The binomial distribution function, by logarithms since its first terms underflow. */
    private double chanceOfAtMost(long count, double share) {
        double logOdds = Math.log(share) - Math.log1p(-share);
        double logTerm = points * Math.log1p(-share);
        double sum = 0;
        for (int k = 0; k <= count; k++) {
            sum += Math.exp(logTerm);
            logTerm += Math.log((points - k) / (k + 1.0)) + logOdds;
        }
        return sum;
    }
}
