package org.understudy.engine.internal.kriging;

import java.util.Arrays;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The joint normal posterior at a set of points, which can be conditioned on runs that are still to come.
 */
public final class JointNormal {
    // Guards against rounding: the least variance as a share of the prior's, and the least noise in such floors.
    private static final double FLOOR_SHARE = 1e-14;
    private static final int NOISE_FLOORS = 100;

    public final double[] means;
    public final double[] variances;

    private final Covariance among;
    private final double[][] work;
    private final double floor;
    private final double[][] added;
    /** Rows V such that the covariance is the prior's less VᵀV, and likewise plus AᵀA for the {@link #added} rows. */
    private double[][] explained;

    JointNormal(Covariance among, double roughness, double[] means, double[][] explained, double[][] added) {
        this.added = added;
        this.among = among;
        this.means = means;
        this.explained = explained;
        work = new double[Covariance.WORK_ROWS][means.length];
        floor = FLOOR_SHARE * among.variance;
        variances = Statistics.tabulate(means.length, point -> among.variance + roughness);
        Arrays.stream(added).forEach(row -> VectorOps.addSquaredGap(variances, row, 0, 1, row.length));
        Arrays.stream(explained).forEach(this::explain);
    }

    /** The covariances of one point with all. */
    public double[] covariances(int point) {
        double[] row = new double[means.length];
        among.row(among.support, point, row.length, row, work);
        VectorOps.addOuter(row, explained, 0, explained.length, point, -1, 0, row.length);
        VectorOps.addOuter(row, added, 0, added.length, point, 1, 0, row.length);
        row[point] = variances[point];
        return row;
    }

    /**
     * Takes a run at this point, with this noise variance, as made and as having given the expected value. Returns how
     * far each mean would have moved for a result one standard deviation higher.
     */
    public double[] assumeRun(int point, double noise) {
        double[] row = covariances(point);
        VectorOps.scale(row, 1 / Math.sqrt(variances[point] + noise + NOISE_FLOORS * floor), 0, row.length);
        // Where little variance is left, rounding could explain more than there is.
        Arrays.setAll(row, i -> Math.copySign(Math.min(Math.abs(row[i]), Math.sqrt(variances[i])), row[i]));
        explained = Arrays.copyOf(explained, explained.length + 1);
        explained[explained.length - 1] = row;
        explain(row);
        return row;
    }

    /** One point's covariances with the samples, whitened as by {@link Posterior#whitened}. Call it before assuming any run. */
    public double[] explained(int point) {
        return Statistics.tabulate(explained.length, sample -> explained[sample][point]);
    }

    private void explain(double[] row) {
        for (int i = 0; i < row.length; i++) {
            variances[i] = Math.max(floor, variances[i] - row[i] * row[i]);
        }
    }
}
