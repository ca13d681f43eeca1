package org.understudy.engine.internal.classic;

import java.util.Comparator;

/** Weights, which nobody changes, and their training error. Equal only to itself. */
final class Solution {
    static final Comparator<Solution> BEST_FIRST = Comparator.comparingDouble(solution -> solution.error);

    final double[] weights;
    final double error;

    Solution(double[] weights, double error) {
        this.weights = weights;
        this.error = error;
    }
}
