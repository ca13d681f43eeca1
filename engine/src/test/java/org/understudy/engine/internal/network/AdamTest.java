package org.understudy.engine.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

class AdamTest {
    @Test
    void learnsLargeNoisyDataAndItsNoise() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] features = {
            random.doubles(4000).toArray(), random.doubles(4000).toArray()
        };
        double[] truth = Statistics.tabulate(
                4000, i -> Problems.WAVE.applyAsDouble(new double[] {features[0][i], features[1][i]}));
        Samples samples = new Samples(
                features,
                new int[] {0, 1},
                Statistics.tabulate(4000, i -> truth[i] + 0.1 * Seeds.normal(random)),
                new double[4000],
                Statistics.tabulate(4000, i -> 1));
        assertThat(Networks.rivals(samples))
                .allMatch(learner -> learner.description().contains("Adam"));

        Architecture shape = new Architecture(2, new int[] {12, 12}, Activation.RAMP, new int[] {0, 1}, false);
        Network network =
                Adam.train(shape, samples, 1500, random, Progress.UNWATCHED).updated(samples, 1, Progress.UNWATCHED);
        double[] predicted = network.predict(features, 4000);

        assertThat(Math.sqrt(Statistics.meanSquare(Statistics.tabulate(4000, i -> predicted[i] - truth[i]))))
                .isLessThan(0.04);
        assertThat(network.weights.misfit).isCloseTo(0.01, withinPercentage(25));
    }
}
