package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Fit;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Scratch;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

/** The weighted average of members, and how much their regressors disagree. */
record Blend(List<Member> members) {
    /** Weighs fits by their held-out predictions at the given rows. */
    static Blend of(List<Fit> fits, Samples samples, int[] rows, long seed) {
        double[][] residuals = fits.stream()
                .map(fit -> Statistics.tabulate(rows.length, i -> samples.targets[rows[i]] - fit.heldOut[rows[i]]))
                .toArray(double[][]::new);
        double[] weights = Stacking.weights(residuals, Statistics.select(samples.noise, rows), seed);
        return new Blend(IntStream.range(0, fits.size())
                .mapToObj(i -> new Member(
                        fits.get(i).family,
                        fits.get(i).description,
                        weights[i],
                        Math.sqrt(Kernels.dot(residuals[i], residuals[i], 0, rows.length) / rows.length),
                        weights[i] > 0 ? fits.get(i).regressors : List.of()))
                .toList());
    }

    /** Writes the means and, unless that is null, the variance among the regressors. */
    void predict(
            double[][] features,
            int size,
            double[] means,
            double @Nullable [] disagreement,
            double[] spare,
            Scratch scratch) {
        Arrays.fill(means, 0, size, 0);
        if (disagreement != null) {
            Arrays.fill(disagreement, 0, size, 0);
        }
        for (Member member : members) {
            for (Regressor regressor : member.regressors()) {
                double weight = member.weight() / member.regressors().size();
                regressor.predict(features, size, spare, scratch);
                Kernels.addScaled(means, spare, weight, 0, size);
                if (disagreement != null) {
                    Kernels.addSquaredGap(disagreement, spare, 0, weight, size);
                }
            }
        }
        for (int i = 0; disagreement != null && i < size; i++) {
            disagreement[i] = Math.max(0, disagreement[i] - means[i] * means[i]);
        }
    }

    double[] predict(double[][] features, int size) {
        double[] means = new double[size];
        predict(features, size, means, null, new double[size], new Scratch(size));
        return means;
    }

    /** The mean square of the change when an input's values are shuffled among the points, halved, for each input. */
    double[] influences(Encoding encoding, double[][] inputs) {
        double[][] sample = Statistics.select(inputs, Statistics.thin(inputs[0].length, Scratch.BLOCK));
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
