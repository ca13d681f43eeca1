package org.understudy.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class JobShopTest {
    @Test
    void aSingleLatheSetsTheMakespanByItsWork() {
        double latheHours = 300 * (0.45 * 1.1 + 0.35 * 0.7 + 0.2 * 0.6);

        assertThat(new JobShop(List.of(8, 1, 8, 8, 8)).meanMakespan(1, 200)).isCloseTo(latheHours, withinPercentage(2));
    }

    @Test
    void theGeneticAlgorithmFindsAKnownOptimumAmongAllowedShops() {
        GeneticAlgorithm optimiser = new GeneticAlgorithm(new SplittableRandom(1));

        for (int step = 0; step < 400; step++) {
            optimiser.step(shop -> {
                assertThat(shop.isAllowed()).isTrue();
                return shop.machines().stream().mapToInt(n -> Math.abs(n - 3)).sum();
            });
        }

        assertThat(optimiser.best().machines()).containsOnly(3);
    }
}
