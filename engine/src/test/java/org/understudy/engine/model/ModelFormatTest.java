package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;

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
        assertThat(loaded.report()).usingRecursiveComparison().isEqualTo(MODEL.report());
        assertThat(ModelFormat.write(loaded)).isEqualTo(BYTES);
    }

    @Test
    void aModelAnswersByName() {
        assertThat(MODEL.predict(Map.of("x1", 1, "x0", 0.25)))
                .containsOnly(Map.entry("y", MODEL.predict(new double[] {0.25, 1})[0]));
        assertThatThrownBy(() -> MODEL.predict(Map.of("x0", 1))).hasMessageContaining("\"x1\" is missing");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NETWORK", "KRIGING", "POLYNOMIAL", "BACKPROPAGATION"})
    void aForgedFileWithARightChecksumIsRefusedOrAnswers(Method method) {
        byte[] sound = ModelFormat.write(Problems.train(Problems.noisy(9, 4, 2, Problems.WAVE, x -> 0.1), method));
        ByteBuffer original = ByteBuffer.wrap(sound);
        int refused = 0;
        for (int at = 12; at < sound.length - 8; at++) {
            // Small numbers are the lengths, sizes and indices.
            for (int forged : original.getInt(at) >>> 6 == 0
                    ? new int[] {-1, original.getInt(at) + 1, Integer.MAX_VALUE - 9}
                    : new int[0]) {
                Metamodel model;
                try {
                    model = ModelFormat.read(
                            sealed(ByteBuffer.wrap(sound.clone()).putInt(at, forged)));
                } catch (IllegalArgumentException e) {
                    refused++;
                    continue;
                }
                assertThat(model.intervals(new double[] {0.4, 0.6, 7, -3}, IntervalKind.MEAN, 0.9, 1)
                                .mean())
                        .hasSize(2);
                assertThat(OnnxExport.write(model, "forged", 1)).isNotEmpty();
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void aForgedFileThatIsAcceptedSpoilsNoWarmStart() {
        Metamodel honest = Problems.train(Problems.noisy(30, 3, 2, Problems.WAVE, x -> 0.3), Method.AUTO);
        Dataset more = Problems.noisy(31, 3, 2, Problems.WAVE, x -> 0.3);
        byte[] sound = ModelFormat.write(honest);
        ByteBuffer original = ByteBuffer.wrap(sound);
        double heldOut = honest.trained().responses().values().iterator().next().heldOut.predicted[3];
        SplittableRandom random = new SplittableRandom(1);
        int warmStarts = 0;
        for (int at = 12; at < sound.length - 12; at++) {
            double size = Math.abs(original.getDouble(at));
            boolean real = original.getLong(at) == Double.doubleToLongBits(heldOut)
                    || (size > 1e-4 && size < 1e4 && random.nextInt(50) == 0);
            if (!real && !(original.getInt(at) >>> 6 == 0 && random.nextInt(10) == 0)) {
                continue;
            }
            ByteBuffer bytes = ByteBuffer.wrap(sound.clone());
            Metamodel forged;
            try {
                forged = ModelFormat.read(
                        sealed(real ? bytes.putDouble(at, 1e300) : bytes.putInt(at, original.getInt(at) + 1)));
            } catch (IllegalArgumentException e) {
                continue;
            }
            Metamodel next = Trainer.train(more, new TrainingSettings(Method.AUTO, 1), forged, () -> true);
            assertThat(ModelFormat.read(ModelFormat.write(next)).report().points())
                    .isEqualTo(31);
            warmStarts += next.report().warmStarted() ? 1 : 0;
        }
        assertThat(warmStarts).isGreaterThan(10);
    }

    private static byte[] sealed(ByteBuffer forged) {
        byte[] bytes = new byte[forged.capacity()];
        forged.get(0, bytes);
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
        return bytes;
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
