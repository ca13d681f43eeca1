package org.understudy.engine.internal.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.model.TrustVerdict;
import org.understudy.engine.space.Output;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

class ScreeningTest {
    private static double cost(double[] x) {
        return 30 + 5 * Problems.WAVE.applyAsDouble(x);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 0.1})
    void slippedDecimalPointsAreNamed(double slip) {
        assertThat(screen(60, (number, y) -> number == 7 || number == 33 ? slip * y : y))
                .allMatch(suspect -> suspect.kind() == Suspect.Kind.OUTLIER)
                .flatMap(suspect -> suspect.numbers().boxed().toList())
                .containsExactly(7L, 33L);
    }

    @Test
    void aPenaltyIsNamedAndHidesNoSlip() {
        assertThat(screen(60, (number, y) -> number % 25 == 0 ? 1e9 : number == 3 ? 10 * y : y))
                .map(suspect -> suspect.kind() + " " + suspect.numbers().boxed().toList())
                .containsExactly("PENALTY [25, 50]", "OUTLIER [3]");
    }

    @Test
    void theRunsBeforeAChangeOfTheSimulationAreNamed() {
        assertThat(screen(80, (number, y) -> number > 50 ? y - 3 : y))
                .singleElement()
                .satisfies(shift -> {
                    assertThat(shift.observations()).containsExactly(new Suspect.Range(1, 50));
                    assertThat(shift.reason()).contains("From observation 51 on", "lower");
                });
    }

    @Test
    void aPenaltyAmongYesNoResultsIsNamed() {
        assertThat(screen(60, (number, y) -> number == 9 ? 1e9 : y > 33 ? 1 : 0))
                .map(suspect -> suspect.kind() + " " + suspect.numbers().boxed().toList())
                .containsExactly("PENALTY [9]");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aSingleRunAmongSummariesMayScatterMore(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Dataset.Builder data = Dataset.builder(Problems.cube(2, Output.noisy("y")));
        for (int point = 0; point < 49; point++) {
            double[] x = random.doubles(2).toArray();
            int runs = point % 16 == 0 ? 1 : 400;
            double mean = 30 + x[0] + x[1] + 5 * Seeds.normal(random) / Math.sqrt(runs);
            data.addSummary(x, runs, new double[] {mean}, new double[] {runs > 1 ? 25 : Double.NaN});
        }
        assertThat(screen(data.build())).isEmpty();
    }

    @Test
    void runsThatAgreedByChanceCountOnceTheirSeedProvesALabel() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y")));
        for (int run = 1; run <= 5; run++) {
            double[] result = {run == 5 ? 1 : 0};
            data.add(new RunOrigin(run, 0L, null), new double[] {0.5}, 1, result, new double[] {Double.NaN});
        }
        assertThat(data.build().tally(0, 0).count()).isEqualTo(5);
        assertThat(screen(data.build())).isEmpty();
    }

    @Test
    void differentResultsWithEqualHashCodesAreNoCopies() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y"), Output.noisy("z")));
        double[] unknown = {Double.NaN, Double.NaN};
        data.add(new RunOrigin(1, 0L, null), new double[] {0.5}, 1, new double[] {1000, 931}, unknown);
        data.add(new RunOrigin(2, 0L, null), new double[] {0.5}, 1, new double[] {1001, 900}, unknown);
        assertThat(data.build().tally(0, 0).count()).isEqualTo(2);
    }

    @Test
    void aRunThatWasSentTwiceIsNamed() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y")));
        double[] values = {1.23456789, 1.98765432, 1.23456789};
        Arrays.stream(values).forEach(value -> data.add(new double[] {0.5}, new double[] {value}));

        assertThat(screen(data.build()))
                .map(suspect -> suspect.kind() + " " + suspect.numbers().boxed().toList())
                .containsExactly("COPIES [3]");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void longTailsBlowUpsAndCliffsAreNoSuspects(int seed) {
        SplittableRandom random = new SplittableRandom(seed);

        assertThat(screen(Problems.drawn(120, 2, random, x -> (1 + x[0]) * Math.exp(1.2 * Seeds.normal(random)))))
                .isEmpty();
        assertThat(screen(Problems.drawn(50, 2, random, x -> (1 + x[1]) / (1.01 - x[0]))))
                .isEmpty();
        assertThat(screen(Problems.drawn(80, 2, random, x -> x[1] + (x[0] > 0.85 ? 40 : 0))))
                .isEmpty();
    }

    @Test
    void theVersionSaysWhatItFoundAlsoAfterAWarmStart() {
        Metamodel clean = Problems.train(data(60, (number, y) -> y), Method.POLYNOMIAL);
        Metamodel later = Trainer.train(
                data(61, (number, y) -> number == 61 ? 10 * y : y),
                new TrainingSettings(Method.POLYNOMIAL, 1),
                clean,
                Watch.NONE);
        OutputReport report =
                ModelFormat.read(ModelFormat.write(later)).report().outputs().get(0);

        assertThat(clean.report().outputs().get(0).verdict()).isEqualTo(TrustVerdict.USABLE);
        assertThat(report.verdict()).isNotEqualTo(TrustVerdict.USABLE);
        assertThat(report.warning()).contains("Observation 61 gave", "Withdraw");
    }

    private static List<Suspect> screen(int runs, DoubleBinaryOperator spoil) {
        return screen(data(runs, spoil));
    }

    private static List<Suspect> screen(Dataset data) {
        ObservedPoints observed = new ObservedPoints(data, 0);
        return Screening.thorough(observed, new Encoding(observed.ranges), 1, Progress.UNWATCHED);
    }

    private static Dataset data(int runs, DoubleBinaryOperator spoil) {
        SplittableRandom random = new SplittableRandom(1);
        int[] number = {0};
        return Problems.drawn(
                runs, 3, random, x -> spoil.applyAsDouble(++number[0], cost(x) + 0.2 * Seeds.normal(random)));
    }
}
