package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** What every method must do, whatever family of model it fits. */
class MethodContractTest {
    private static final Space SPACE = new Space(
            List.of(
                    Input.real("rate", 10, 30),
                    Input.integer("size", 1, 9),
                    Input.categorical("rule", List.of("a", "b", "c"))),
            List.of(Output.exact("smooth"), Output.noisy("noisy")));
    private static final double[] POINTS = points(300, 2);
    private static final Map<Method, Metamodel> MODELS = new HashMap<>();

    @ParameterizedTest
    @EnumSource(Method.class)
    void learnsKnownFunctions(Method method) {
        boolean modern = Set.of("auto", "network", "kriging", "polynomial").contains(method.id());
        double[] predicted = model(method).predict(POINTS);
        for (int output = 0; output < 2; output++) {
            int index = output;
            double[] truth = Statistics.tabulate(300, i -> truth(Problems.point(POINTS, i, 3))[index]);
            double error =
                    Math.sqrt(Statistics.meanSquare(Statistics.tabulate(300, i -> predicted[2 * i + index] - truth[i]))
                            / Statistics.variance(truth));
            assertThat(error).as("output %d", output).isLessThan(!modern ? 0.3 : output == 0 ? 0.03 : 0.1);
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void gradientsMatchFiniteDifferences(Method method) {
        Metamodel model = model(method);
        double[] points = {12.3, 2.2, 0, 21, 7, 2, 33, 9.6, 1};
        double[] gradients = model.gradients(points);
        for (int at = 0; at < points.length; at++) {
            double[] above = points.clone();
            double[] below = points.clone();
            above[at] += 2e-3;
            below[at] -= 2e-3;
            for (int output = 0; output < 2; output++) {
                int value = at / 3 * 2 + output;
                double actual = gradients[value * 3 + at % 3];
                double expected = (model.predict(above)[value] - model.predict(below)[value]) / 4e-3;
                if (at % 3 == 2) {
                    assertThat(actual).isNaN();
                } else {
                    assertThat(actual).isCloseTo(expected, within(1e-4 * (1 + Math.abs(expected))));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aBatchGivesWhatSinglePointsGive(Method method) {
        Metamodel model = model(method);
        double[] means = model.predict(POINTS);
        double[] uppers = model.intervals(POINTS, IntervalKind.RUNS, 0.9, 2).upper();
        for (int i = 0; i < 300; i += 7) {
            double[] point = Problems.point(POINTS, i, 3);
            assertThat(model.predict(point)).isEqualTo(Problems.point(means, i, 2));
            assertThat(model.intervals(point, IntervalKind.RUNS, 0.9, 2).upper())
                    .isEqualTo(Problems.point(uppers, i, 2));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aLoadedModelIsTheSavedOne(Method method) {
        Metamodel saved = model(method);
        Metamodel loaded = ModelFormat.read(ModelFormat.write(saved));
        assertThat(loaded.predict(POINTS)).isEqualTo(saved.predict(POINTS));
        assertThat(loaded.gradients(POINTS)).isEqualTo(saved.gradients(POINTS));
        assertThat(loaded.intervals(POINTS, IntervalKind.RUNS, 0.9, 2).lower())
                .isEqualTo(saved.intervals(POINTS, IntervalKind.RUNS, 0.9, 2).lower());
        assertThat(loaded.report()).usingRecursiveComparison().isEqualTo(saved.report());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theSameDataAndSeedGiveTheSameModel(Method method) {
        Dataset data = Problems.noisy(6, 2, 1, x -> x[0] * x[0], x -> 0.05);
        assertThat(ModelFormat.write(Problems.train(data, method)))
                .isEqualTo(ModelFormat.write(Problems.train(data, method)));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NETWORK", "KRIGING", "POLYNOMIAL"})
    void aFewMoreRunsContinueFromTheLastModel(Method method) {
        Metamodel later = Trainer.train(data(73), new TrainingSettings(method, 1), model(method), Watch.NONE);
        assertThat(later.report().warmStarted()).isTrue();
        assertThat(later.predict(POINTS))
                .isNotEqualTo(model(method).predict(POINTS))
                .containsExactly(model(method).predict(POINTS), within(0.5));
    }

    private static Metamodel model(Method method) {
        return MODELS.computeIfAbsent(method, key -> Problems.train(data(70), key));
    }

    private static Dataset data(int count) {
        Dataset.Builder builder = Dataset.builder(SPACE);
        double[] points = points(count, 1);
        SplittableRandom random = new SplittableRandom(3);
        for (int run = 0; run < 3 * count; run++) {
            double[] point = Problems.point(points, run / 3, 3);
            double[] outputs = truth(point);
            outputs[1] += 0.2 * Seeds.normal(random);
            builder.add(point, outputs);
        }
        return builder.build();
    }

    private static double[] truth(double[] x) {
        return new double[] {100 / x[0] + Math.sqrt(x[1]) + (x[2] == 1 ? 2 : 0), x[0] * x[1] / 30 - x[2]};
    }

    private static double[] points(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Statistics.tabulate(
                3 * count,
                at -> at % 3 == 0
                        ? random.nextDouble(10, 30)
                        : at % 3 == 1 ? random.nextInt(1, 10) : random.nextInt(3));
    }
}
