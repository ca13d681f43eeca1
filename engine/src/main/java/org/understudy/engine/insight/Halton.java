package org.understudy.engine.insight;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.understudy.engine.internal.numeric.Seeds;

/** Points spread evenly over the unit cube. Digits are shuffled, since the plain sequence lines up in large bases. */
final class Halton {
    private Halton() {}

    /** A column for each dimension. */
    static double[][] columns(int dimensions, int points, long seed) {
        double[][] columns = new double[dimensions][];
        BigInteger base = BigInteger.ONE;
        for (int dimension = 0; dimension < dimensions; dimension++) {
            base = base.nextProbablePrime();
            columns[dimension] = column(base.intValueExact(), points, Seeds.random(seed, dimension));
        }
        return columns;
    }

    private static double[] column(int base, int points, SplittableRandom random) {
        double[] column = new double[points];
        long cells = 1;
        for (; cells < points; cells *= base) {
            int[] digits = Seeds.permutation(base, random);
            for (int i = 0; i < points; i++) {
                column[i] = column[i] * base + digits[(int) (i / cells % base)];
            }
        }
        for (int i = 0; i < points; i++) {
            column[i] = (column[i] + random.nextDouble()) / (double) cells;
        }
        return column;
    }
}
