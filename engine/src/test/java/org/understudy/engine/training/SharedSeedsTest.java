package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.Output;

class SharedSeedsTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theLuckOfFewSeedsStaysInTheInterval(boolean bySeed) {
        double[] luck = {0.5, 0.1, 0.7, -0.1};
        Metamodel model = train(4, bySeed, (point, run) -> run, luck);

        assertThat(model.report().outputs().get(0).explanation()).contains("share about 4 seeds");
        // The level is off by the seeds' mean luck of 0.3, which no number of points would reveal.
        assertThat(halfWidth(model)).isBetween(0.35, 1.0);
    }

    @Test
    void replicationNumbersThatShareNothingWidenNothing() {
        Metamodel model = train(4, false, (point, run) -> run, new double[4]);

        assertThat(model.report().outputs().get(0).explanation()).doesNotContain("seeds");
        assertThat(halfWidth(model)).isLessThan(0.06);
    }

    @Test
    void pointsWithDifferentSeedsAreRidOfTheirLuck() {
        Metamodel model = train(2, true, (point, run) -> (point + run * (1 + point % 3)) % 6, new double[] {
            0.6, -0.6, 0.3, -0.3, 0.9, -0.9
        });

        assertThat(Problems.error(model, Problems.WAVE)).isLessThan(0.1);
    }

    @Test
    void copiesOfOneRunAreOneRunAndNoProofThatThereIsNoNoise() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y")));
        SplittableRandom random = new SplittableRandom(1);
        for (int point = 0; point < 30; point++) {
            double[] y = {point / 30.0 + 0.2 * Seeds.normal(random)};
            for (int copy = 1; copy <= 3; copy++) {
                data.add(new RunOrigin(3L * point + copy, 7L, copy), new double[] {point / 30.0}, 1, y, new double[] {
                    Double.NaN
                });
            }
        }
        Metamodel model = Problems.train(data.build(), Method.POLYNOMIAL);
        Intervals run = model.intervals(new double[] {0.5}, IntervalKind.STUDENT_T, 0.95, 100);
        OutputReport report = model.report().outputs().get(0);

        assertThat(data.build().tally(0, 0).count()).isOne();
        assertThat(run.upper()[0] - run.mean()[0]).isCloseTo(2 * 0.2 / 10, within(0.015));
        assertThat(report.warning()).contains("same seed");
        assertThat(report.suspects())
                .singleElement()
                .satisfies(copies -> assertThat(copies.numbers().limit(4)).containsExactly(2L, 3L, 5L, 6L));
    }

    @Test
    void aSeedThatGivesDifferentResultsMakesNoCopies() {
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y")));
        for (int run = 0; run < 10; run++) {
            data.add(
                    new RunOrigin(run + 1, 0L, null),
                    new double[] {0},
                    1,
                    new double[] {run == 1 ? 1 : 0},
                    new double[] {Double.NaN});
        }

        assertThat(data.build().tally(0, 0).mean()).isCloseTo(0.1, within(1e-12));
    }

    private static double halfWidth(Metamodel model) {
        Intervals interval = model.intervals(new double[] {0.5, 0.5}, IntervalKind.MEAN, 0.95, 1);
        return interval.upper()[0] - interval.mean()[0];
    }

    private static Metamodel train(int replications, boolean bySeed, IntBinaryOperator streamOf, double[] luck) {
        Dataset.Builder data = Dataset.builder(Problems.cube(2, Output.noisy("y")));
        SplittableRandom random = new SplittableRandom(3);
        long number = 0;
        for (int point = 0; point < 48; point++) {
            double[] x = random.doubles(2).toArray();
            for (int run = 0; run < replications; run++) {
                int stream = streamOf.applyAsInt(point, run);
                data.add(
                        new RunOrigin(++number, bySeed ? Long.valueOf(stream) : null, stream + 1),
                        x,
                        1,
                        new double[] {Problems.WAVE.applyAsDouble(x) + luck[stream] + 0.05 * Seeds.normal(random)},
                        new double[] {Double.NaN});
            }
        }
        return Problems.train(data.build(), Method.KRIGING);
    }
}
