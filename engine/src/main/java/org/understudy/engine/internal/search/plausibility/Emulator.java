package org.understudy.engine.internal.search.plausibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;

/**
 * A model beside its targets, which counts the points that it is asked about. For implausibility see I. Vernon, M.
 * Goldstein and R. G. Bower (2010), "Galaxy formation: a Bayesian uncertainty analysis", Bayesian Analysis 5(4), 619–669.
 */
public final class Emulator {
    /** The chance of ruling out a point that hits, shared among the targets. One target's cutoff is then about 3. */
    private static final double RISK = 0.02;

    private static final int BLOCK = 500; // A bound on memory.

    public final List<Window> windows;
    private final List<StudentT> errors;
    private final double[] cutoffs;
    private final Function<List<double[]>, List<Estimate>> model;
    private long allowance;

    /** With the degrees of freedom of each target's error. */
    public Emulator(List<Window> windows, double[] freedoms, Function<List<double[]>, List<Estimate>> model) {
        this.windows = windows;
        this.model = model;
        errors = Arrays.stream(freedoms).mapToObj(StudentT::new).toList();
        cutoffs =
                Statistics.tabulate(windows.size(), target -> errors.get(target).halfWidth(1 - RISK / windows.size()));
    }

    /** Lets the searches ask about so many points from now on. A count, and not a time, keeps answers repeatable. */
    public void allow(long points) {
        allowance = points;
    }

    public boolean isSpent() {
        return allowance <= 0;
    }

    public List<Estimate> at(List<double[]> points) {
        allowance -= points.size();
        List<Estimate> estimates = new ArrayList<>();
        for (int from = 0; from < points.size(); from += BLOCK) {
            estimates.addAll(model.apply(points.subList(from, Math.min(points.size(), from + BLOCK))));
        }
        return estimates;
    }

    /** How far the expected output lies outside its window. */
    public double miss(Estimate estimate, int target) {
        return Math.abs(windows.get(target).shortfall(estimate.means[target], 0));
    }

    /** The implausibility, a miss in scales of the error, above which a point is ruled out. */
    double cutoff(int target) {
        return cutoffs[target];
    }

    /** That the true expected output lies below a limit. */
    public double chanceBelow(Estimate estimate, int target, double limit) {
        return Double.isInfinite(limit)
                ? (limit > 0 ? 1 : 0)
                : errors.get(target).below((limit - estimate.means[target]) / estimate.scales[target]);
    }

    /** That the true expected output lies in its window. */
    public double chance(Estimate estimate, int target) {
        Window window = windows.get(target);
        return Math.max(0, chanceBelow(estimate, target, window.high()) - chanceBelow(estimate, target, window.low()));
    }

    /** The log of the chance of hitting every target, were their errors independent. Good enough to rank points. */
    public double logChance(Estimate estimate) {
        return sum(target -> Math.log(chance(estimate, target) + Double.MIN_NORMAL));
    }

    double sum(IntToDoubleFunction byTarget) {
        double sum = 0;
        for (int target = 0; target < windows.size(); target++) {
            sum += byTarget.applyAsDouble(target);
        }
        return sum;
    }
}
