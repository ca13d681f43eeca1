package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

class AwkwardDataTest {
    private static final Output Y = Output.noisy("y");

    @ParameterizedTest
    @EnumSource(Method.class)
    void oneToFivePointsGiveAModelThatAdmitsItsIgnorance(Method method) {
        for (int count = 1; count <= 5; count++) {
            Metamodel model = Problems.train(
                    Problems.noisy(count, 1 + count % 2, 2, x -> 5 + Problems.WAVE.applyAsDouble(x), x -> 0.01),
                    method);
            assertSound(model);
            assertThat(model.report().outputs().get(0).warning()).isNotNull();
            assertThat(coverage(model, x -> 5 + Problems.WAVE.applyAsDouble(x)))
                    .as("%d points", count)
                    .isGreaterThan(0.6);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NETWORK", "KRIGING", "POLYNOMIAL"})
    void constantCollinearAndNearlyEqualInputs(Method method) {
        Dataset.Builder builder = Dataset.builder(Problems.cube(3, Output.exact("y")));
        for (int i = 0; i < 45; i++) {
            double x = Math.floorDiv(i, 3) / 14.0 + i % 3 * 1e-13;
            builder.add(new double[] {x, 1 - x, 0.5}, new double[] {Math.sin(3 * x)});
        }
        Metamodel model = Problems.train(builder.build(), method);

        assertSound(model);
        assertThat(model.predict(new double[] {0.4, 0.6, 0.5})[0]).isCloseTo(Math.sin(1.2), within(0.01));
        assertThat(width(model, 0.4, 0.05, 0.5)).isGreaterThan(3 * width(model, 0.4, 0.6, 0.5));
        assertThat(width(model, 0.4, 0.6, 0.9)).isGreaterThan(0.3);
        assertThat(model.extrapolates(2, 0.9)).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aConstantOutputIsPredictedExactly(Method method) {
        Metamodel model = Problems.train(Problems.noisy(12, 2, 2, x -> 0.1, x -> 0), method);
        assertSound(model);
        assertThat(model.predict(new double[] {0.5, 0.5})).containsExactly(0.1);
    }

    @ParameterizedTest
    @CsvSource({"1e-200, 0, 1e200", "1e200, 0, 1e-200", "1, 1e7, 1000", "-1.8, 32, 0.01"})
    void resultsDoNotDependOnUnits(double factor, double offset, double inputFactor) {
        Space space = new Space(List.of(Input.real("a", 0, inputFactor), Input.real("b", 0, 1)), List.of(Y));
        Dataset plain = Problems.noisy(25, 1, 2, Problems.WAVE, x -> 0.02);
        Dataset.Builder builder = Dataset.builder(space);
        for (int i = 0; i < plain.points(); i++) {
            builder.add(new double[] {plain.input(i, 0) * inputFactor, plain.input(i, 1)}, new double[] {
                plain.tally(i, 0).mean() * factor + offset
            });
        }
        Metamodel model = Problems.train(builder.build(), Method.AUTO);

        assertSound(model);
        assertThat((model.predict(new double[] {0.3 * inputFactor, 0.6})[0] - offset) / factor)
                .isCloseTo(
                        Problems.train(plain, Method.AUTO).predict(new double[] {0.3, 0.6})[0],
                        within(factor > 0 ? 1e-3 : 0.02));
    }

    @Test
    void aStronglySkewedOutputIsLearned() {
        ToDoubleFunction<double[]> truth = x -> Math.exp(7 * x[0] + 2 * x[1]);
        assertThat(Problems.error(Problems.train(Problems.exact(50, 2, truth), Method.AUTO), truth))
                .isLessThan(0.05);
    }

    @Test
    void anInputThatSpansDecadesIsLearnedInAllOfThem() {
        Dataset.Builder builder =
                Dataset.builder(new Space(List.of(Input.real("rate", 1e-9, 1)), List.of(Output.exact("y"))));
        IntStream.rangeClosed(0, 18)
                .forEach(i -> builder.add(new double[] {Math.pow(10, -i / 2.0)}, new double[] {Math.sin(i / 4.0)}));
        Metamodel model = Problems.train(builder.build(), Method.AUTO);

        double rate = Math.pow(10, -7.3);
        assertThat(model.predict(new double[] {rate})[0]).isCloseTo(Math.sin(7.3 / 2), within(0.01));
        assertThat(model.gradients(new double[] {rate})[0])
                .isCloseTo(-Math.cos(7.3 / 2) / 2 / rate / Math.log(10), withinPercentage(5));
    }

    @Test
    void outputsMayBeMissingAndReplicationsUnequal() {
        Dataset.Builder builder = Dataset.builder(Problems.cube(2, Y, Output.noisy("rare"), Output.noisy("never")));
        double[] points = Problems.points(40, 2, 1);
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 40; i++) {
            double[] x = Problems.point(points, i, 2);
            for (int run = 0; run < (i % 2 == 0 ? 1 : 100); run++) {
                builder.add(x, new double[] {
                    Problems.WAVE.applyAsDouble(x) + 0.5 * Seeds.normal(random),
                    i % 3 == 0 ? x[0] : Double.NaN,
                    Double.NaN
                });
            }
        }
        Metamodel model = Problems.train(builder.build(), Method.AUTO);

        assertThat(Problems.error(model, Problems.WAVE)).isLessThan(0.17);
        assertThat(model.predict(new double[] {0.5, 0.5})[1]).isCloseTo(0.5, within(1e-3));
        assertThat(model.knows(2)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NETWORK", "KRIGING", "POLYNOMIAL"})
    void moreInputsThanPoints(Method method) {
        ToDoubleFunction<double[]> truth = x -> 3 * x[4] - 2 * x[17];
        Metamodel model = Problems.train(Problems.noisy(25, 1, 50, truth, x -> 0.02), method);
        assertSound(model);
        assertThat(Problems.error(model, truth)).isLessThan(0.25);
    }

    @Test
    void manyLevelsAndOneNeverSeen() {
        Space space = new Space(
                List.of(
                        Input.real("x", 0, 1),
                        Input.categorical(
                                "site",
                                IntStream.range(0, 46).mapToObj(i -> "s" + i).toList())),
                List.of(Output.exact("y")));
        Dataset.Builder builder = Dataset.builder(space);
        SplittableRandom random = new SplittableRandom(4);
        for (int i = 0; i < 135; i++) {
            double x = random.nextDouble();
            builder.add(new double[] {x, i % 45}, new double[] {x * x + Math.sin(i % 45)});
        }
        Metamodel model = Problems.train(builder.build(), Method.AUTO);

        assertThat(model.predict(new double[] {0.5, 11})[0]).isCloseTo(0.25 + Math.sin(11), within(0.05));
        assertThat(model.extrapolates(1, 45)).isTrue();
        assertThat(width(model, 0.5, 45)).isBetween(2.0, 8.0);
    }

    @Test
    void declaredBoundsHoldForPredictionsAndIntervals() {
        ToDoubleFunction<double[]> utilisation = x -> Math.min(1, 1.6 * x[0] * (1.3 - x[1]));
        Metamodel model = Problems.train(
                Problems.sample(new Output("y", true, 0, 1), 40, 1, 2, utilisation, x -> 0), Method.AUTO);
        Intervals intervals =
                model.intervals(new SplittableRandom(1).doubles(400, -1, 2).toArray(), IntervalKind.RUNS, 0.99, 1);

        assertThat(Statistics.min(intervals.lower())).isZero();
        assertThat(Statistics.max(intervals.upper())).isEqualTo(1);
        assertThat(Problems.error(model, utilisation)).isLessThan(0.1);
    }

    @Test
    void aLatticeDoesNotMakeTheModelSureBetweenItsLevels() {
        ToDoubleFunction<double[]> truth = x -> 1 / (0.2 + x[0]) + Math.sin(3 * x[1]) + x[2];
        Dataset.Builder builder = Dataset.builder(Problems.cube(3, Output.exact("y")));
        for (int i = 0; i < 64; i++) {
            double[] x = {i % 4 / 3.0, (i >> 2) % 4 / 3.0, (i >> 4) / 3.0};
            builder.add(x, new double[] {truth.applyAsDouble(x)});
        }
        Metamodel model = Problems.train(builder.build(), Method.AUTO);

        assertThat(Problems.error(model, truth)).isLessThan(0.1);
        assertThat(coverage(model, truth)).isGreaterThan(0.9);
    }

    @Test
    void oneWildRunDoesNotBreakTheModel() {
        Dataset.Builder builder = Dataset.builder(Problems.cube(1, Y));
        IntStream.range(0, 60)
                .forEach(i -> builder.add(new double[] {i % 20 / 19.0}, new double[] {i == 7 ? 1e15 : i}));
        assertSound(Problems.train(builder.build(), Method.AUTO));
    }

    @ParameterizedTest
    @CsvSource({
        "9, 0, -1e9",
        "9, 0, -1e17",
        "9, 0, -1e20",
        "9, 0, 1e300",
        "9, 1e9, 0",
        "9, 1e15, 0",
        "1e8, 0, 0",
        "1e150, 0, 0",
        "1e300, 0, 0",
        "1e-300, 0, 0"
    })
    void boundsOfAnotherSizeThanTheRunsDoNotBreakTheModel(double bound, double offset, double wild) {
        Dataset.Builder builder = Dataset.builder(Problems.cube(1, Y.within(-bound, bound)));
        IntStream.range(0, 24)
                .forEach(i -> builder.add(new double[] {i % 8 / 7.0}, new double[] {offset + (i == 5 ? wild : i % 7)}));
        for (Method method : List.of(Method.AUTO, Method.KRIGING)) {
            assertSound(Problems.train(builder.build(), method));
        }
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void runsThatScatterVastlyMoreThanTheirMeans(boolean exact) {
        Dataset.Builder builder = Dataset.builder(Problems.cube(1, exact ? Output.exact("y") : Y));
        IntStream.range(0, 8).forEach(i -> builder.add(new double[] {i / 8.0}, new double[] {i * 1e-310}));
        builder.add(new double[] {1}, new double[] {1});
        builder.add(new double[] {1}, new double[] {-1});
        assertSound(Problems.train(builder.build(), Method.POLYNOMIAL));
    }

    /** Finite, ordered answers inside and absurdly far outside the data, before and after storing. */
    private static void assertSound(Metamodel trained) {
        Metamodel model = ModelFormat.read(ModelFormat.write(trained));
        SplittableRandom random = new SplittableRandom(9);
        int inputs = model.space().inputs().size();
        double[] points = Statistics.tabulate(
                40 * inputs,
                at -> random.nextDouble(-1, 1) * (at < 20 * inputs ? 1 : Math.pow(10, random.nextInt(300))));
        Intervals intervals = model.intervals(points, IntervalKind.RUNS, 0.95, 1);
        for (int i = 0; i < 40; i++) {
            assertThat(intervals.lower()[i]).isFinite();
            assertThat(intervals.upper()[i]).isFinite();
            assertThat(intervals.mean()[i])
                    .isBetween(intervals.lower()[i], intervals.upper()[i]);
        }
    }

    private static double width(Metamodel model, double... point) {
        Intervals interval = model.intervals(point, IntervalKind.MEAN, 0.95, 1);
        return interval.upper()[0] - interval.lower()[0];
    }

    private static double coverage(Metamodel model, ToDoubleFunction<double[]> truth) {
        int inputs = model.space().inputs().size();
        double[] points = Problems.points(200, inputs, 5);
        Intervals intervals = model.intervals(points, IntervalKind.MEAN, 0.95, 1);
        return Statistics.mean(Statistics.tabulate(200, i -> {
            double y = truth.applyAsDouble(Problems.point(points, i, inputs));
            return intervals.lower()[i] <= y && y <= intervals.upper()[i] ? 1 : 0;
        }));
    }
}
