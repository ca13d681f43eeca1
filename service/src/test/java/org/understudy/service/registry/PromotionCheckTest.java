package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;
import org.understudy.service.observation.summary.TrainingData;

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

    @Test
    void aLateTrainingIsHeldBackForMissingARareEffect() {
        Dataset data = runs(1000, 5);
        LoadedModel served = served(data);

        assertThat(PromotionCheck.reasonToHoldBack(served, train(runs(1000, 0)), snapshot(data), () -> true))
                .hasValueSatisfying(reason -> assertThat(reason).contains("clearly worse than version 1"));
        assertThat(PromotionCheck.reasonToHoldBack(served, served.model(), snapshot(data), () -> true))
                .isEmpty();
    }

    @Test
    void aTrainingThatReadFewerRunsThanTheServedVersionIsHeldBack() {
        Dataset earliest = runs(30, 0);

        assertThat(PromotionCheck.reasonToHoldBack(
                        served(runs(60, 0)), train(earliest), snapshot(earliest), () -> true))
                .hasValueSatisfying(reason -> assertThat(reason).contains("up to 30", "up to 60", "more time"));
    }

    /** A straight line, but for the effect of a rule that every fiftieth run has. */
    private static Dataset runs(int count, double effect) {
        Dataset.Builder data = Dataset.builder(new Space(
                List.of(Input.real("x", 0, 1), Input.categorical("rule", List.of("usual", "rare"))),
                List.of(Output.exact("y"))));
        for (int run = 0; run < count; run++) {
            int rule = run % 50 == 7 ? 1 : 0;
            data.add(new double[] {run / 1000.0, rule}, new double[] {run / 1000.0 + effect * rule});
        }
        return data.build();
    }

    private static Metamodel train(Dataset data) {
        return Trainer.train(data, new TrainingSettings(Method.POLYNOMIAL, 1), null, Watch.NONE);
    }

    private static LoadedModel served(Dataset data) {
        return new LoadedModel(1, new DataVersion(data.runs(), 0), ModelFormat.write(train(data)));
    }

    private static TrainingData.Snapshot snapshot(Dataset data) {
        return new TrainingData.Snapshot(data, List.of(), data.runs(), List.of(), 0, new BitSet());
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
