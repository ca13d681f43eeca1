package org.understudy.engine.internal.classic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** Single runs, rebuilt so that each point's runs have exactly the mean and the deviation that were observed. */
final class Replications {
    final double[][] features;
    final double[] targets;

    /** Above {@code most} runs in all, every point gives up the same share, but a replicated one keeps two. */
    Replications(Samples samples, int most, SplittableRandom random) {
        double share = Math.min(1, most / VectorOps.sum(samples.counts, samples.size()));
        int[] counts = Arrays.stream(samples.counts)
                .mapToInt(count -> (int) Math.max(Math.min(count, 2), count * share))
                .toArray();
        int[] points = IntStream.range(0, counts.length)
                .flatMap(point -> IntStream.generate(() -> point).limit(counts[point]))
                .toArray();
        features = Statistics.select(samples.features, points);
        targets = new double[points.length];
        int run = 0;
        for (int point = 0; point < counts.length; point++) {
            for (double score : standardScores(counts[point], random)) {
                targets[run++] = samples.targets[point] + Math.min(1e15, samples.deviations[point]) * score;
            }
        }
    }

    /** Normal draws, moved to a mean of exactly 0 and a sample deviation of exactly 1. */
    private static double[] standardScores(int count, SplittableRandom random) {
        if (count == 1) {
            return new double[1];
        }
        double[] draws = Statistics.tabulate(count, i -> Seeds.normal(random));
        double mean = Statistics.mean(draws);
        double deviation = Math.sqrt(Statistics.variance(draws) * count / (count - 1));
        return Statistics.tabulate(count, i -> (draws[i] - mean) / deviation);
    }
}
