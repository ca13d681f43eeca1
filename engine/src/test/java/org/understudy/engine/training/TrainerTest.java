package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.UntrainableException;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.Report;
import org.understudy.engine.space.Output;

class TrainerTest {
    private static final TrainingSettings SETTINGS = new TrainingSettings(Method.NETWORK, 1);

    @Test
    void theSameDataAndSeedGiveTheSameModel() {
        Dataset data = Problems.noisy(30, 3, 2, Problems.WAVE, x -> 0.1);
        byte[] first = ModelFormat.write(Trainer.train(data, SETTINGS, null, Watch.NONE));
        assertThat(ModelFormat.write(Trainer.train(data, SETTINGS, null, Watch.NONE)))
                .isEqualTo(first);
        assertThat(ModelFormat.write(Trainer.train(data, new TrainingSettings(Method.NETWORK, 2), null, Watch.NONE)))
                .isNotEqualTo(first);
    }

    @Test
    void aWarmStartLearnsTheNewPointsInFarFewerSteps() {
        AtomicInteger coldSteps = new AtomicInteger();
        AtomicInteger warmSteps = new AtomicInteger();
        Metamodel earlier = Trainer.train(
                Problems.noisy(60, 2, 2, Problems.WAVE, x -> 0.05),
                SETTINGS,
                null,
                () -> coldSteps.incrementAndGet() < 0);
        Metamodel later = Trainer.train(
                Problems.noisy(66, 2, 2, Problems.WAVE, x -> 0.05),
                SETTINGS,
                earlier,
                () -> warmSteps.incrementAndGet() < 0);

        assertThat(later.report().warmStarted()).isTrue();
        assertThat(later.report().outputs().get(0).points()).isEqualTo(66);
        assertThat(later.predict(new double[] {0.5, 0.5})).isNotEqualTo(earlier.predict(new double[] {0.5, 0.5}));
        assertThat(Problems.error(later, Problems.WAVE)).isLessThan(0.06);
        assertThat(warmSteps.get()).isLessThan(coldSteps.get() / 5);
    }

    @Test
    void muchNewOrChangedDataStartsAFullSearch() {
        Metamodel earlier = Problems.train(Problems.exact(40, 2, Problems.WAVE), Method.NETWORK);
        assertThat(Trainer.train(Problems.exact(60, 2, Problems.WAVE), SETTINGS, earlier, Watch.NONE)
                        .report()
                        .warmStarted())
                .isFalse();
        assertThat(Trainer.train(Problems.exact(41, 2, x -> x[0]), SETTINGS, earlier, Watch.NONE)
                        .report()
                        .warmStarted())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 40, 500})
    void aStoppedTrainingReturnsItsBestSoFar(int checks) {
        AtomicInteger asked = new AtomicInteger();
        Metamodel model = Trainer.train(
                Problems.exact(40, 2, Problems.WAVE), SETTINGS, null, () -> asked.incrementAndGet() > checks);
        assertThat(model.report().stoppedEarly()).isTrue();
        assertThat(Problems.error(model, Problems.WAVE)).isLessThan(checks < 500 ? 1.1 : 0.1);
    }

    @Test
    void progressRisesToOne() {
        List<Double> shares = new ArrayList<>();
        Trainer.train(Problems.exact(12, 2, Problems.WAVE), SETTINGS, null, new Watch() {
            @Override
            public boolean shouldStop() {
                return false;
            }

            @Override
            public void progress(double share) {
                shares.add(share);
            }
        });
        assertThat(shares).hasSizeGreaterThan(5).isSorted().endsWith(1.0);
    }

    @Test
    void withoutAnyOutputItSaysWhy() {
        Dataset empty = Dataset.builder(Problems.cube(1, Output.noisy("y")))
                .add(new double[] {0}, new double[] {Double.NaN})
                .build();
        assertThatThrownBy(() -> Problems.train(empty, Method.AUTO))
                .isInstanceOf(UntrainableException.class)
                .hasMessageContaining("No run has a value");
    }

    @Test
    void aLargeTrainingThatIsStoppedEarlyStillModelsEveryOutput() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.exact("a"), Output.exact("b")));
        for (int i = 0; i < 2_000; i++) {
            double x = i / 2_000.0;
            data.add(new double[] {x}, new double[] {Math.abs(x - 0.3), Math.abs(x - 0.6)});
        }
        Report report = Trainer.train(data.build(), new TrainingSettings(Method.AUTO, 1), null, new Watch() {
                    private double done;

                    @Override
                    public boolean shouldStop() {
                        return done > 0.101;
                    }

                    @Override
                    public void progress(double share) {
                        done = share;
                    }
                })
                .report();

        assertThat(report.stoppedEarly()).isTrue();
        assertThat(report.outputs())
                .hasSize(2)
                .allSatisfy(output -> assertThat(output.scores().r2()).isGreaterThan(0.95));
    }

    @Test
    void saysWhenItLearnedFromASample() {
        Metamodel model = Trainer.train(Problems.exact(101_000, 1, x -> x[0]), SETTINGS, null, () -> true);

        assertThat(model.report().points()).isLessThan(100_000);
        assertThat(model.report().outputs().get(0).explanation())
                .contains("even sample", model.report().outputs().get(0).points() + " of the 101000 runs");
    }
}
