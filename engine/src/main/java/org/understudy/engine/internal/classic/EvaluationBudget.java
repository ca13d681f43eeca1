package org.understudy.engine.internal.classic;

import java.util.function.ToDoubleFunction;
import org.understudy.engine.internal.fit.Progress;

/** Counts the evaluations of an objective, makes none beyond the last one allowed, and remembers the best. */
final class EvaluationBudget {
    private static final int BETWEEN_REPORTS = 16; // A bound on the delay before a stop is noticed.

    private final ToDoubleFunction<double[]> objective;
    private final int total;
    private final Progress progress;
    private Solution best = new Solution(new double[0], Double.POSITIVE_INFINITY);
    private int used;
    private boolean stopped;

    EvaluationBudget(ToDoubleFunction<double[]> objective, int total, Progress progress) {
        this.objective = objective;
        this.total = total;
        this.progress = progress;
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
            progress.report((double) used / total);
            stopped = progress.shouldStop();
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
