package org.understudy.engine.internal.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

class LikelihoodTest {
    @ParameterizedTest
    @EnumSource(CorrelationFunction.class)
    void theGradientMatchesFiniteDifferences(CorrelationFunction correlation) {
        SplittableRandom random = new SplittableRandom(1);
        int[] groups = {0, 1, 1, 2};
        Samples samples = new Samples(
                        Stream.generate(() -> random.doubles(40).toArray())
                                .limit(4)
                                .toArray(double[][]::new),
                        groups,
                        random.doubles(40, -1, 2).toArray(),
                        random.doubles(40, 0, 0.1).toArray(),
                        random.doubles(40, 0.5, 1).toArray())
                .withRuns(
                        Statistics.tabulate(40, i -> 1 + i % 2),
                        random.doubles(40, 0, 0.3).toArray())
                .withAnchors(random.doubles(40, -1, 2).toArray());
        double[][] sameBlock = IntStream.range(0, 40)
                .mapToObj(i -> Statistics.tabulate(40, j -> i % 3 == j % 3 ? 1 : 0))
                .toArray(double[][]::new);
        VarianceComponents components = VarianceComponents.of(
                List.<double[][]>of(samples.features), List.<double[][]>of(sameBlock), List.of(0.0, 0.0), 40, true);
        for (boolean product : new boolean[] {false, true}) {
            Kernel kernel = new Kernel(correlation, product, groups, new int[] {0, 3}, true);
            double[] parameters =
                    random.doubles(kernel.parameterCount() + 2, -1, 1).toArray();
            Likelihood likelihood = new Likelihood(kernel, samples, components);
            double[] gradient = new double[parameters.length];
            likelihood.differentiate(
                    likelihood.at(parameters), gradient, new double[parameters.length][parameters.length]);
            for (int p = 0; p < parameters.length; p++) {
                double[] above = parameters.clone();
                double[] below = parameters.clone();
                above[p] += 1e-5;
                below[p] -= 1e-5;
                assertThat(gradient[p])
                        .isCloseTo((likelihood.at(above).cost - likelihood.at(below).cost) / 2e-5, within(1e-3));
            }
        }
    }

    @Test
    void theVectorisedExponentialIsTheExponential() {
        double[] arguments = Statistics.tabulate(5000, i -> i / 100.0);
        double[] values = arguments.clone();
        VectorOps.decay(values, values.length);
        assertThat(values)
                .containsExactly(Arrays.stream(arguments).map(x -> Math.exp(-x)).toArray(), within(1e-14));
    }
}
