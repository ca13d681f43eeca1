package org.understudy.engine.internal.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Summaries of, and selections from, plain arrays. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The mean squared distance from the mean. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / values.length;
    }

    public static double min(double[] values) {
        return Arrays.stream(values).min().orElse(Double.NaN);
    }

    public static double max(double[] values) {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    /** Interpolates between order statistics; a share of 0 gives the least value and 1 the greatest. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double position = clamp(share, 0, 1) * (sorted.length - 1);
        int below = (int) position;
        return below == position
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** The nearest value that has not overflowed. */
    public static double finite(double value) {
        return clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    public static double square(double value) {
        return value * value;
    }

    /** As {@link Math#hypot}, but many times faster where nothing can overflow. */
    public static double hypot(double a, double b) {
        double squares = a * a + b * b;
        return squares > 1e-280 && squares < 1e280 ? Math.sqrt(squares) : Math.hypot(a, b);
    }

    public static double[] tabulate(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[] select(double[] values, int[] rows) {
        return tabulate(rows.length, i -> values[rows[i]]);
    }

    public static double[][] select(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> select(column, rows)).toArray(double[][]::new);
    }

    public static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    /** At most {@code most} of the numbers below {@code size}, in order, one from each of equal stretches. */
    public static int[] thin(int size, int most) {
        if (size <= most) {
            return IntStream.range(0, size).toArray();
        }
        // A fixed stride would fall in step with the rows of a factorial design.
        SplittableRandom random = new SplittableRandom(size);
        return IntStream.range(0, most)
                .map(i -> random.nextInt((int) ((long) i * size / most), (int) ((i + 1L) * size / most)))
                .toArray();
    }

    /** One point as a block of columns. */
    public static double[][] columns(double[] point) {
        return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    /** Points of this many inputs as a block of columns. */
    public static double[][] columns(List<double[]> points, int inputs) {
        return IntStream.range(0, inputs)
                .mapToObj(input -> tabulate(points.size(), i -> points.get(i)[input]))
                .toArray(double[][]::new);
    }

    public static double meanSquare(double[] values) {
        return VectorOps.dot(values, values, 0, values.length) / values.length;
    }

    /** The positions of the values from least to greatest. */
    public static int[] order(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The position of the first greatest value. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
