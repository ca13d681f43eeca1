package org.understudy.engine.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @Test
    void solvesAKnownSystem() {
        Cholesky factor = new Cholesky(2);
        assertThat(factor.tryFactor(new double[][] {{3, 2}, {2, 2}}, new double[] {1, 1}))
                .isTrue();
        double[] b = {8, 8};
        factor.solve(b);
        assertThat(b).containsExactly(new double[] {1, 2}, within(1e-14));
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(8), within(1e-14));
    }

    @Test
    void refusesAnIndefiniteMatrix() {
        assertThat(new Cholesky(2).tryFactor(new double[][] {{1, 2}, {2, 1}}, new double[2]))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 9, 70})
    void invertsRandomMatrices(int size) {
        SplittableRandom random = new SplittableRandom(size);
        double[][] roots = Stream.generate(() -> random.doubles(size + 3, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new);
        double[][] matrix = Arrays.stream(roots)
                .map(row -> Statistics.tabulate(size, j -> VectorOps.dot(row, roots[j], 0, size + 3)))
                .toArray(double[][]::new);
        Cholesky factor = new Cholesky(size);
        assertThat(factor.tryFactor(matrix, new double[size])).isTrue();
        double[] diagonal = factor.inverseDiagonal(new double[size][size]);
        for (int j = 0; j < size; j++) {
            double[] column = new double[size];
            column[j] = 1;
            factor.solve(column);
            assertThat(diagonal[j]).isCloseTo(column[j], within(1e-9));
            for (int i = 0; i < size; i++) {
                assertThat(VectorOps.dot(matrix[i], column, 0, size)).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }
}
