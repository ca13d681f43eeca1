package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.Collections;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The downhill simplex method, with Laguna and Martí's parameters. See J. A. Nelder and R. Mead (1965), "A simplex
 * method for function minimization", The Computer Journal 7(4), 308–313.
 */
final class NelderMead {
    /** Evaluations after those of the first simplex. */
    private static final int MOST_EVALUATIONS = 500;

    private static final double REFLECTION = 1;
    private static final double CONTRACTION = 0.5;
    private static final double EXPANSION = 2;
    private static final double FIRST_STEP = 0.5;
    private static final double CONVERGED = 1e-10;

    private final EvaluationBudget budget;
    private final int size;
    private final Solution[] simplex;
    /** Of all vertices, kept up to date so that a step costs no more than one vertex. */
    private final double[] sum;

    private int evaluations;

    private NelderMead(Solution start, EvaluationBudget budget) {
        this.budget = budget;
        size = start.weights.length;
        simplex = new Solution[size + 1];
        sum = new double[size];
        simplex[size] = start;
        for (int i = 0; i < size; i++) {
            double[] weights = start.weights.clone();
            weights[i] += FIRST_STEP;
            simplex[i] = budget.evaluate(weights);
        }
        addUp();
    }

    /** The start itself if nothing better is found. */
    static Solution improve(Solution start, EvaluationBudget budget) {
        if (budget.isSpent()) {
            return start;
        }
        Solution found = new NelderMead(start, budget).descend();
        return found.error < start.error ? found : start;
    }

    private Solution descend() {
        while (evaluations < MOST_EVALUATIONS && !budget.isSpent()) {
            int best = 0;
            int worst = 0;
            double secondWorst = Double.NEGATIVE_INFINITY;
            for (int i = 1; i <= size; i++) {
                double error = simplex[i].error;
                best = error < simplex[best].error ? i : best;
                secondWorst = Math.max(secondWorst, Math.min(error, simplex[worst].error));
                worst = error > simplex[worst].error ? i : worst;
            }
            if (simplex[worst].error - simplex[best].error <= CONVERGED * Math.abs(simplex[best].error)) {
                break;
            }
            step(best, worst, secondWorst);
        }
        return Collections.min(Arrays.asList(simplex), Solution.BEST_FIRST);
    }

    private void step(int best, int worst, double secondWorst) {
        double reflected = move(worst, -REFLECTION);
        if (reflected <= simplex[best].error) {
            move(worst, EXPANSION);
        } else if (reflected >= secondWorst) {
            double before = simplex[worst].error;
            if (move(worst, CONTRACTION) >= before) {
                shrinkTowards(best);
            }
        }
    }

    /** Tries a vertex at a multiple of its distance from the others' centre, and keeps it there if that is better. */
    private double move(int vertex, double factor) {
        double[] from = simplex[vertex].weights;
        double[] to = new double[size];
        double share = (1 - factor) / size;
        for (int i = 0; i < size; i++) {
            to[i] = share * (sum[i] - from[i]) + factor * from[i];
        }
        Solution trial = budget.evaluate(to);
        evaluations++;
        if (trial.error < simplex[vertex].error) {
            for (int i = 0; i < size; i++) {
                sum[i] += to[i] - from[i];
            }
            simplex[vertex] = trial;
        }
        return trial.error;
    }

    private void shrinkTowards(int best) {
        for (int vertex = 0; vertex <= size; vertex++) {
            if (vertex != best) {
                double[] halfway = simplex[vertex].weights.clone();
                VectorOps.addScaled(halfway, simplex[best].weights, 1, 0, size);
                VectorOps.scale(halfway, 0.5, 0, size);
                simplex[vertex] = budget.evaluate(halfway);
            }
        }
        evaluations += size;
        addUp();
    }

    private void addUp() {
        Arrays.fill(sum, 0);
        for (Solution vertex : simplex) {
            VectorOps.addScaled(sum, vertex.weights, 1, 0, size);
        }
    }
}
