package org.understudy.engine.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;

class InfluencesTest {
    @Test
    void matchesIshigamisIndices() {
        List<Influence> found = estimate(
                3,
                share -> Math.PI * (2 * share - 1),
                x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));

        assertClose(found.get(0), 0.3139, 0.5576);
        assertClose(found.get(1), 0.4424, 0.4424);
        assertClose(found.get(2), 0, 0.2437);
    }

    @Test
    void matchesAGFunctionsIndices() {
        double[] a = {99, 99, 9, 99, 4.5, 1, 99, 0};
        List<Influence> found = estimate(a.length, share -> share, x -> {
            double product = 1;
            for (int i = 0; i < a.length; i++) {
                product *= (Math.abs(4 * x[i] - 2) + a[i]) / (1 + a[i]);
            }
            return product;
        });

        double[] parts = Statistics.tabulate(a.length, i -> 1 / (3 * Statistics.square(1 + a[i])));
        double all = 1;
        for (double part : parts) {
            all *= 1 + part;
        }
        for (int i = 0; i < a.length; i++) {
            assertClose(found.get(i), parts[i] / (all - 1), parts[i] * all / (1 + parts[i]) / (all - 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-150, 0", "1e150, 0", "1, 1e9"})
    void drawsWholeNumbersAndSeenLevelsFromTheTrainingRangesInAnyUnits(double unit, double offset) {
        Dataset.Builder data = Dataset.builder(new Space(
                List.of(
                        Input.real("x", 0, 100 * unit),
                        Input.integer("n", 0, 50),
                        Input.categorical("rule", List.of("a", "never", "c"))),
                List.of(Output.exact("y"), Output.exact("flat"))));
        for (int i = 0; i < 40; i++) {
            double x = i / 39.0;
            int n = i % 2;
            int rule = i / 2 % 2;
            data.add(new double[] {x * unit, n, 2 * rule}, new double[] {offset + unit * (3 * x + n + 2 * rule), 7});
        }

        Influences found = Influences.of(Problems.train(data.build(), Method.POLYNOMIAL));

        // The variances are 9/12, 1/4 and 1.
        Map<String, Influence> y = found.outputs().get("y");
        assertClose(y.get("x"), 0.375, 0.375);
        assertClose(y.get("n"), 0.125, 0.125);
        assertClose(y.get("rule"), 0.5, 0.5);
        assertThat(found.outputs().get("flat").values()).containsOnly(new Influence(0, 0));
        assertThat(found.warnings()).noneMatch(warning -> warning.contains("correlated"));
    }

    @Test
    void warnsOfCorrelatedInputsAndOfAPoorModel() {
        Dataset.Builder data = Dataset.builder(Problems.cube(3, Output.exact("y")));
        double[] random = Problems.points(30, 3, 5);
        for (int i = 0; i < 30; i++) {
            double[] u = Problems.point(random, i, 3);
            data.add(new double[] {u[0], u[1], 1 - u[0]}, new double[] {u[2]});
        }

        assertThat(Influences.of(Problems.train(data.build(), Method.POLYNOMIAL))
                        .warnings())
                .anyMatch(warning -> warning.contains("\"x0\" and \"x2\" (1.00)"))
                .anyMatch(warning -> warning.contains("\"y\"") && warning.contains("Do not rely"));
    }

    private static List<Influence> estimate(int inputs, DoubleUnaryOperator quantile, ToDoubleFunction<double[]> f) {
        return Sobol.estimate(
                Collections.nCopies(inputs, quantile),
                batch -> Statistics.tabulate(
                        batch.length / inputs, i -> f.applyAsDouble(Problems.point(batch, i, inputs))),
                8192);
    }

    private static void assertClose(Influence found, double firstOrder, double total) {
        assertThat(found.firstOrder()).isCloseTo(firstOrder, within(0.01));
        assertThat(found.total()).isCloseTo(total, within(0.01));
    }
}
