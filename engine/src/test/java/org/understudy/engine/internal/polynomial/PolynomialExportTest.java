package org.understudy.engine.internal.polynomial;

import ai.onnxruntime.OrtException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.internal.fit.Weights;

class PolynomialExportTest {
    @Test
    void termsOfEveryLengthAndDegreeAreExported() throws OrtException {
        int[][] mixed = {{}, {0, 1}, {3, 2}, {0, 2, 2, 1}, {0, 1, 2, 3, 3, 1}};
        int[][] degrees = IntStream.rangeClosed(1, Legendre.HIGHEST)
                .mapToObj(degree -> new int[] {1, degree})
                .toArray(int[][]::new);
        for (int[][] terms : List.of(mixed, degrees, new int[][] {{}})) {
            Expansion expansion = new Expansion(4, terms, new int[] {0, 3}, true, false);
            double[] weights = new SplittableRandom(1)
                    .doubles(expansion.weightCount(), -1, 1)
                    .toArray();

            OnnxRuns.assertExportsExactly(new Polynomial(expansion, new Weights(weights, new double[0], 1)), 4);
        }
    }
}
