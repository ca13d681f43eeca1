package org.understudy.engine.internal.blend;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;

/** The weighted average of members, and how much their regressors disagree. */
public record Blend(List<Member> members) {
    // The regressors of one member are averaged, so their own scatter overstates the error.
    private static final double SHARE_OF_SCATTER = 0.3;

    /** Writes the means and, unless that is null, the variance among the members. Uses two spare rows. */
    public void predict(
            double[][] features,
            int size,
            double[] means,
            double @Nullable [] disagreement,
            double[][] spare,
            RowBuffers buffers) {
        Arrays.fill(means, 0, size, 0);
        if (disagreement != null) {
            Arrays.fill(disagreement, 0, size, 0);
        }
        double[] one = spare[0];
        double[] average = spare[1];
        for (Member member : members) {
            if (member.regressors().isEmpty()) {
                continue;
            }
            double share = 1.0 / member.regressors().size();
            Arrays.fill(average, 0, size, 0);
            for (Regressor regressor : member.regressors()) {
                regressor.predict(features, size, one, buffers);
                VectorOps.addScaled(average, one, share, 0, size);
                if (disagreement != null) {
                    VectorOps.addSquaredGap(disagreement, one, 0, SHARE_OF_SCATTER * share * member.weight(), size);
                }
            }
            VectorOps.addScaled(means, average, member.weight(), 0, size);
            if (disagreement != null) {
                VectorOps.addSquaredGap(disagreement, average, 0, (1 - SHARE_OF_SCATTER) * member.weight(), size);
            }
        }
        for (int i = 0; disagreement != null && i < size; i++) {
            disagreement[i] = Math.max(0, disagreement[i] - means[i] * means[i]);
        }
    }

    public double[] predict(double[][] features, int size) {
        double[] means = new double[size];
        predict(features, size, means, null, new double[2][size], new RowBuffers(size));
        return means;
    }

    public double[] gradient(double[] features) {
        double[] gradient = new double[features.length];
        for (Member member : members) {
            for (Regressor regressor : member.regressors()) {
                VectorOps.addScaled(
                        gradient,
                        regressor.gradient(features),
                        member.weight() / member.regressors().size(),
                        0,
                        gradient.length);
            }
        }
        return gradient;
    }

    /** The mean square of the change when an input's values are shuffled among the points, halved, for each input. */
    public double[] influences(Encoding encoding, double[][] inputs) {
        double[][] sample = Statistics.select(inputs, Statistics.thin(inputs[0].length, RowBuffers.BLOCK));
        int size = sample[0].length;
        double[] base = predict(encoding.encode(sample), size);
        int[] shuffle = Seeds.permutation(size, new SplittableRandom(size));
        return Statistics.tabulate(inputs.length, input -> {
            double[][] changed = sample.clone();
            changed[input] = Statistics.select(sample[input], shuffle);
            double[] moved = predict(encoding.encode(changed), size);
            return Statistics.mean(Statistics.tabulate(size, i -> Statistics.square(moved[i] - base[i]))) / 2;
        });
    }
}
