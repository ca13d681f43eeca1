package org.understudy.engine.internal.classic;

import java.util.function.ToDoubleFunction;
import org.understudy.engine.internal.fit.Pace;

/** Counts the evaluations of an objective, makes none beyond the last one allowed, and remembers the best. */
final class Budget {
    private static final int BETWEEN_REPORTS = 16;

    private final ToDoubleFunction<double[]> objective;
    private final int total;
    private final Pace pace;
    private Solution best = new Solution(new double[0], Double.POSITIVE_INFINITY);
    private int used;
    private boolean stopped;

    Budget(ToDoubleFunction<double[]> objective, int total, Pace pace) {
        this.objective = objective;
        this.total = total;
        this.pace = pace;
    }

    /** Once the budget is spent every error is infinite, so a step that is under way can run to its end. */
    Solution evaluate(double[] weights) {
        if (isSpent()) {
            return new Solution(weights, Double.POSITIVE_INFINITY);
        }
        double error = objective.applyAsDouble(weights);
        Solution solution = new Solution(weights, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        if (used == 0 || solution.error < best.error) {
            best = solution;
        }
        if (++used % BETWEEN_REPORTS == 0) {
            pace.report((double) used / total);
            stopped = pace.shouldStop();
        }
        return solution;
    }

    boolean isSpent() {
        return stopped || used >= total;
    }

    Solution best() {
        return best;
    }
}
