package org.understudy.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeedSequenceTest {
    @Test
    void seedsArePositiveFitIn31BitsAndLeadBackToTheirNumbers() {
        IntStream.concat(
                        IntStream.of(1, 2, SeedSequence.MOST),
                        new SplittableRandom(1).ints(10_000, 1, SeedSequence.MOST))
                .forEach(number -> {
                    assertThat(SeedSequence.seed(number)).isPositive();
                    assertThat(SeedSequence.number(SeedSequence.seed(number))).isEqualTo(number);
                });
        assertThat(List.of(0L, -5L, 1L << 40)).allMatch(foreign -> SeedSequence.number(foreign) == 0);
    }
}
