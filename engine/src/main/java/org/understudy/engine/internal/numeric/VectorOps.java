package org.understudy.engine.internal.numeric;

/**
 * The inner loops. They allocate nothing, and are shaped for the JIT's vectoriser, which needs a small loop body, no
 * branch, and one index into separate arrays.
 */
public final class VectorOps {
    /** Derived: exp(-40) is lost in rounding beside 1, so {@link #decay} goes no further. */
    public static final double MOST_DECAY = 40;

    private static final int SHORT = 24; // Rows below this length take a loop of their own in addFour; a judgement.

    private VectorOps() {}

    /** {@code sum[i] += factors[offset + k] * rows[k][i]} for k in {@code [first, end)} and i in {@code [from, to)}. */
    public static void addCombination(
            double[] sum, double[][] rows, int first, int end, double[] factors, int offset, int from, int to) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
            int at = offset + k;
            addFour(
                    sum,
                    rows[k],
                    rows[k + 1],
                    rows[k + 2],
                    rows[k + 3],
                    factors[at],
                    factors[at + 1],
                    factors[at + 2],
                    factors[at + 3],
                    from,
                    to);
        }
        for (; k < end; k++) {
            addScaled(sum, rows[k], factors[offset + k], from, to);
        }
    }

    /** {@code sum[i] += sign * rows[k][column] * rows[k][i]}, over the same ranges: a row of a Gram matrix. */
    public static void addOuter(
            double[] sum, double[][] rows, int first, int end, int column, double sign, int from, int to) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
            double[] p = rows[k];
            double[] q = rows[k + 1];
            double[] r = rows[k + 2];
            double[] s = rows[k + 3];
            addFour(sum, p, q, r, s, sign * p[column], sign * q[column], sign * r[column], sign * s[column], from, to);
        }
        for (; k < end; k++) {
            addScaled(sum, rows[k], sign * rows[k][column], from, to);
        }
    }

    public static void addFour(
            double[] sum,
            double[] p,
            double[] q,
            double[] r,
            double[] s,
            double a,
            double b,
            double c,
            double d,
            int from,
            int to) {
        // The JIT vectorises a loop only if it has seen it run long, so short rows must not teach it otherwise.
        if (to - from < SHORT) {
            for (int i = from; i < to; i++) {
                sum[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
            }
            return;
        }
        for (int i = from; i < to; i++) {
            sum[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }

    public static void addScaled(double[] sum, double[] row, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * row[i];
        }
    }

    /** {@code sum[i] += weight * (row[i] - centre)²}. */
    public static void addSquaredGap(double[] sum, double[] row, double centre, double weight, int size) {
        for (int i = 0; i < size; i++) {
            double gap = row[i] - centre;
            sum[i] += weight * gap * gap;
        }
    }

    public static void scale(double[] row, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] *= factor;
        }
    }

    /** The JIT may not reorder a floating-point sum, so four are kept going at once. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double sum(double[] row, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += row[i];
        }
        return sum;
    }

    /** {@code product[i] = a[i] * b[i]}. */
    public static void multiply(double[] a, double[] b, double[] product, int size) {
        for (int i = 0; i < size; i++) {
            product[i] = a[i] * b[i];
        }
    }

    /** Replaces each x of 0 or more by exp(-x), within 1e-14: a Padé fraction for x / 32, squared five times. */
    public static void decay(double[] row, int size) {
        for (int i = 0; i < size; i++) {
            row[i] = Math.min(row[i], MOST_DECAY) * (1.0 / 32);
        }
        for (int i = 0; i < size; i++) {
            double x = row[i];
            double s = x * x;
            double odd = x * (332640 + s * (10080 + s * 42));
            row[i] = odd / (665280 + s * (75600 + s * (840 + s)) + odd);
        }
        for (int i = 0; i < size; i++) {
            double value = 1 - 2 * row[i];
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            row[i] = value * value;
        }
    }

    /** {@code dots[offset + k] = a · rows[k]} for k below {@code count}. */
    public static void dots(double[] a, double[][] rows, int count, int size, double[] dots, int offset) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            fourDots(a, rows[k], rows[k + 1], rows[k + 2], rows[k + 3], size, dots, offset + k);
        }
        for (; k < count; k++) {
            dots[offset + k] = dot(a, rows[k], 0, size);
        }
    }

    private static void fourDots(
            double[] a, double[] p, double[] q, double[] r, double[] s, int size, double[] dots, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = 0; i < size; i++) {
            double value = a[i];
            s0 += value * p[i];
            s1 += value * q[i];
            s2 += value * r[i];
            s3 += value * s[i];
        }
        dots[at] = s0;
        dots[at + 1] = s1;
        dots[at + 2] = s2;
        dots[at + 3] = s3;
    }
}
