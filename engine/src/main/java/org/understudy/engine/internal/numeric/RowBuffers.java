package org.understudy.engine.internal.numeric;

import java.util.Arrays;

/** Reusable rows for one thread's pass over a block of points, so that the kernels allocate nothing. */
public final class RowBuffers {
    /** Points in a block: long enough for vector loops, short enough to stay in the cache. */
    public static final int BLOCK = 256;

    private final int length;
    private double[][][] banks = new double[4][0][];

    private double[][] wide = {};

    public RowBuffers(int length) {
        this.length = length;
    }

    /** At least {@code count} rows with stale contents; the same bank gives the same rows again. */
    public double[][] rows(int bank, int count) {
        if (bank >= banks.length) {
            int had = banks.length;
            banks = Arrays.copyOf(banks, 2 * bank);
            Arrays.fill(banks, had, banks.length, new double[0][]);
        }
        int have = banks[bank].length;
        if (have < count) {
            banks[bank] = Arrays.copyOf(banks[bank], count);
            for (int row = have; row < count; row++) {
                banks[bank][row] = new double[length];
            }
        }
        return banks[bank];
    }

    /** Rows of at least the given length, for work that runs along the training points and not along the block. */
    public double[][] wideRows(int count, int least) {
        if (wide.length < count || wide[0].length < least) {
            wide = new double[Math.max(count, wide.length)][least];
        }
        return wide;
    }
}
