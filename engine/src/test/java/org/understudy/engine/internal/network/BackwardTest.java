package org.understudy.engine.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.internal.numeric.Statistics;

class BackwardTest {
    @Test
    void theRationalTanhIsTanh() {
        double[] arguments = Statistics.tabulate(6001, i -> (i - 3000) / 100.0);
        double[] values = arguments.clone();
        Activation.TANH.apply(values, values.length);
        assertThat(values)
                .containsExactly(Arrays.stream(arguments).map(Math::tanh).toArray(), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void derivativesMatchFiniteDifferences(Activation activation) {
        SplittableRandom random = new SplittableRandom(5);
        Architecture shape = new Architecture(3, new int[] {5, 4}, activation, new int[] {0, 2}, true);
        double[] weights = random.doubles(shape.weightCount(), -0.7, 0.7).toArray();
        double[][] features =
                Stream.generate(() -> random.doubles(7).toArray()).limit(3).toArray(double[][]::new);
        double[] factors = random.doubles(7).toArray();
        double[][] jacobian = new double[7][weights.length];
        double[] gradient = new double[weights.length];
        Backward pass = new Backward(shape, 7);
        pass.evaluate(weights, features, new double[7]);
        pass.jacobian(weights, factors, jacobian);
        pass.gradient(weights, factors, gradient);

        for (int w = 0; w < weights.length; w++) {
            double[] above = new double[7];
            double[] below = new double[7];
            double[] moved = weights.clone();
            moved[w] += 1e-5;
            pass.evaluate(moved, features, above);
            moved[w] -= 2e-5;
            pass.evaluate(moved, features, below);
            double sum = 0;
            for (int i = 0; i < 7; i++) {
                double expected = factors[i] * (above[i] - below[i]) / 2e-5;
                assertThat(jacobian[i][w]).isCloseTo(expected, within(1e-6));
                sum += expected;
            }
            assertThat(gradient[w]).isCloseTo(sum, within(1e-5));
        }
    }
}
