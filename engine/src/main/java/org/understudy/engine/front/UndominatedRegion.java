package org.understudy.engine.front;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The costs below a corner that none of some points dominates, cut into boxes. Less is better in every objective. Sums
 * over the boxes give volumes, chances and expected improvements exactly: K. Yang, M. Emmerich, A. Deutz and T. Bäck
 * (2019), "Efficient computation of expected hypervolume improvement using box decomposition algorithms".
 *
 * <p>The boxes grow with about the square of the points in four objectives, so keep those to a few dozen.
 */
public final class UndominatedRegion {

    /** By objective, the values at which boxes end: minus infinity, the corner's, then each point's. */
    private final List<List<Double>> cuts = new ArrayList<>();

    /** Each holds positions in {@link #cuts}: for every objective its lower end, then its upper end. */
    private List<int[]> boxes = new ArrayList<>();

    /** A measure of the values of one objective up to a limit, which may be infinite. */
    @FunctionalInterface
    public interface Cumulative {
        double upTo(int objective, double limit);
    }

    /** The corner may be infinite, for chances. */
    public UndominatedRegion(double[] corner) {
        int[] all = new int[2 * corner.length];
        for (int objective = 0; objective < corner.length; objective++) {
            cuts.add(new ArrayList<>(List.of(Double.NEGATIVE_INFINITY, corner[objective])));
            all[2 * objective + 1] = 1;
        }
        boxes.add(all);
    }

    /** Takes out the costs that are in no objective less than these. */
    public void add(double[] costs) {
        int position = cuts.get(0).size();
        for (int objective = 0; objective < costs.length; objective++) {
            cuts.get(objective).add(costs[objective]);
        }
        List<int[]> left = new ArrayList<>();
        for (int[] box : boxes) {
            if (IntStream.range(0, costs.length)
                    .anyMatch(k -> costs[k] >= cuts.get(k).get(box[2 * k + 1]))) {
                left.add(box);
                continue;
            }
            for (int k = 0; k < costs.length; k++) {
                if (cuts.get(k).get(box[2 * k]) < costs[k]) {
                    int[] below = box.clone();
                    below[2 * k + 1] = position;
                    left.add(below);
                    box[2 * k] = position;
                }
            }
        }
        boxes = left;
    }

    /**
     * The region's size under a product of measures. With each cost's chance of lying below the limit, it is the chance
     * of not being dominated. With each cost's expected shortfall from the limit, it is the expected gain in hypervolume.
     */
    public double measure(Cumulative cumulative) {
        double[][] upTo = new double[cuts.size()][cuts.get(0).size()];
        for (int k = 0; k < upTo.length; k++) {
            for (int cut = 1; cut < upTo[k].length; cut++) {
                upTo[k][cut] = cumulative.upTo(k, cuts.get(k).get(cut));
            }
        }
        double sum = 0;
        for (int[] box : boxes) {
            double product = 1;
            for (int k = 0; k < upTo.length && product > 0; k++) {
                product *= upTo[k][box[2 * k + 1]] - upTo[k][box[2 * k]];
            }
            sum += Math.max(0, product);
        }
        return sum;
    }

    /** The hypervolume that a point with these costs would add. */
    public double gain(double[] costs) {
        return measure((objective, limit) -> Math.max(0, limit - costs[objective]));
    }
}
