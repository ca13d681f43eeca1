package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PromotionCheckTest {
    @Test
    void onlyALargeMaterialAndRepeatedLossCounts() {
        assertThat(PromotionCheck.clearlyWorse(errors(30, 0.5), errors(30, 0.1), 1))
                .isTrue();
        assertThat(PromotionCheck.clearlyWorse(errors(30, 0.15), errors(30, 0.1), 1))
                .as("a small factor")
                .isFalse();
        assertThat(PromotionCheck.clearlyWorse(errors(30, 1e-3), errors(30, 1e-9), 1))
                .as("both nearly exact")
                .isFalse();
        assertThat(PromotionCheck.clearlyWorse(errors(5, 0.5), errors(5, 0.1), 1))
                .as("few points")
                .isFalse();
        double[] unluckyOnce = errors(30, 0.1);
        unluckyOnce[0] = 5;
        assertThat(PromotionCheck.clearlyWorse(unluckyOnce, errors(30, 0.1), 1))
                .as("one point")
                .isFalse();
    }

    @Test
    void equallyGoodModelsAlmostNeverTripIt() {
        Random random = new Random(1);
        long tripped = IntStream.range(0, 5000)
                .filter(trial -> PromotionCheck.clearlyWorse(noise(random), noise(random), 1))
                .count();
        assertThat(tripped).isLessThan(50);
    }

    private static double[] noise(Random random) {
        return IntStream.range(0, 10)
                .mapToDouble(i -> Math.abs(random.nextGaussian()))
                .toArray();
    }

    private static double[] errors(int count, double size) {
        double[] errors = new double[count];
        Arrays.fill(errors, size);
        return errors;
    }
}
