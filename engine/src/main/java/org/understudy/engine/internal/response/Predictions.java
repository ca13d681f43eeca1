package org.understudy.engine.internal.response;

import org.understudy.engine.internal.numeric.Statistics;

/** What a model says of one output at some points, standardised. */
public final class Predictions {
    public final double[] means;
    /** The squared scale of the model's own error. */
    public final double[] errors;
    /** The variance of a single run. */
    public final double[] noises;

    /** Whether the point is unsupported, or well outside a range. */
    public final boolean[] farFromRuns;

    Predictions(double[] means, double[] errors, double[] noises, boolean[] farFromRuns) {
        this.farFromRuns = farFromRuns;
        this.means = means;
        this.errors = errors;
        this.noises = noises;
    }

    /** For a whole batch at once. */
    public static Predictions ofAll(Response response, PointBlocks block) {
        int count = block.count();
        Predictions all = new Predictions(new double[count], new double[count], new double[count], new boolean[count]);
        while (block.next()) {
            Predictions part = response.predictions(block);
            System.arraycopy(part.means, 0, all.means, block.start(), block.size());
            System.arraycopy(part.errors, 0, all.errors, block.start(), block.size());
            System.arraycopy(part.noises, 0, all.noises, block.start(), block.size());
            System.arraycopy(part.farFromRuns, 0, all.farFromRuns, block.start(), block.size());
        }
        return all;
    }

    /** What would be true, with no error left, if the means and the runs' deviations were too low by so many standard errors. */
    public Predictions supposing(Response response, double meanErrors, double deviationErrors) {
        int count = means.length;
        double min = response.scale.standardise(response.bounds.min());
        double max = response.scale.standardise(response.bounds.max());
        double factor = Math.exp(deviationErrors * Math.sqrt(2 / response.noiseFreedom()));
        Predictions truth =
                new Predictions(new double[count], new double[count], new double[count], new boolean[count]);
        for (int i = 0; i < count; i++) {
            double mean = Statistics.clamp(means[i], min, max);
            double move = meanErrors * Math.sqrt(errors[i]);
            // Near a bound the runs' deviation grows with their distance from it, as that of waits does.
            double gap = Math.max(
                    Math.min(mean - min, max - mean), Math.sqrt(noises[i]) + Math.abs(move) + Double.MIN_NORMAL);
            double growth = 1 + (mean - min <= max - mean ? move : -move) / gap;
            truth.means[i] = mean + move;
            truth.noises[i] = noises[i] * factor * growth * growth;
        }
        return truth;
    }
}
