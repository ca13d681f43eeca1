package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.training.Method;

class ModelFormatTest {
    private static final Metamodel MODEL =
            Problems.train(Problems.noisy(20, 4, 2, Problems.WAVE, x -> 0.1), Method.NETWORK);
    private static final byte[] BYTES = ModelFormat.write(MODEL);

    @Test
    void aLoadedModelIsTheSavedOne() {
        Metamodel loaded = ModelFormat.read(BYTES);
        double[] points = Problems.points(300, 2, 1);
        assertThat(loaded.predict(points)).isEqualTo(MODEL.predict(points));
        assertThat(loaded.intervals(points, IntervalKind.RUNS, 0.9, 2).upper())
                .isEqualTo(MODEL.intervals(points, IntervalKind.RUNS, 0.9, 2).upper());
        assertThat(loaded.report()).isEqualTo(MODEL.report());
        assertThat(ModelFormat.write(loaded)).isEqualTo(BYTES);
    }

    @Test
    void damageAnywhereIsRefused() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            byte[] flipped = BYTES.clone();
            flipped[random.nextInt(flipped.length)] ^= (byte) (1 << random.nextInt(8));
            byte[] cut = Arrays.copyOf(BYTES, random.nextInt(trial % 2 == 0 ? 20 : BYTES.length));
            assertThatThrownBy(() -> ModelFormat.read(flipped))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("This ");
            assertThatThrownBy(() -> ModelFormat.read(cut))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("This ");
        }
    }
}
