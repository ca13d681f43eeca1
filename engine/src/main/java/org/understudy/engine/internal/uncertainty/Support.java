package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;

/**
 * Where the runs give a model something to go by, judged over all inputs together. A point can lie within every input's
 * range and still be in a hole, or off the line, plane or star that the runs lie on. Distance to the nearest run finds
 * the first. The second shows as high leverage in a regression on the inputs and their products in pairs, which
 * regression texts call hidden extrapolation. Both are held against what the runs give each other.
 */
public final class Support {
    /** For format 1, and for too few points to say. */
    public static final Support EVERYWHERE = new Support(new int[0], new double[0][], new double[0][], 0, 0, 0);

    // Bounds on the cost of a query. The most influential features are taken.
    private static final int MOST_FEATURES = 48;
    private static final int MOST_PAIRED = 6;
    private static final int MOST_LANDMARKS = 128;

    private static final int LEAST_POINTS = 5;
    private static final int PROBES = 200;

    /** Makes a direction in which the points vary by less than about 1% of a range count as unexplored. */
    private static final double RIDGE = 3e-4;

    // Judgements: a point is unsupported at this many times the leverage, or distance, that nine in ten runs stay
    // under.
    private static final double USUAL = 0.9;
    private static final double LEVERAGE_FACTOR = 6;
    private static final double DISTANCE_FACTOR = 2;

    /** The prior variance of an effect that the runs cannot show, standardised: inputs that move together add theirs up, so it may be three times all that they do. */
    private static final double UNSEEN_EFFECT = 9;

    private final int[] features;

    /** The inverse of the terms' Gram matrix. */
    private final double[][] precision;

    /** Points that stand for the runs, as columns. */
    private final double[][] landmarks;

    private final double mostLeverage;
    private final double mostSquaredDistance;
    private final double usualUnexplored;

    private Support(
            int[] features,
            double[][] precision,
            double[][] landmarks,
            double mostLeverage,
            double mostSquaredDistance,
            double usualUnexplored) {
        this.features = features;
        this.precision = precision;
        this.landmarks = landmarks;
        this.mostLeverage = mostLeverage;
        this.mostSquaredDistance = mostSquaredDistance;
        this.usualUnexplored = usualUnexplored;
    }

    /** From the points' features, which span 0..1, and how much each matters. */
    public static Support of(double[][] points, double[] influences) {
        if (points.length == 0 || points[0].length < LEAST_POINTS) {
            return EVERYWHERE;
        }
        int size = points[0].length;
        int[] features = Arrays.stream(Statistics.order(
                        Arrays.stream(influences).map(value -> -value).toArray()))
                .limit(MOST_FEATURES)
                .toArray();
        double[][] columns = centred(points, features, size);
        double[][] terms = terms(columns);
        double[][] gram = new double[terms.length][terms.length];
        for (int a = 0; a < terms.length; a++) {
            VectorOps.dots(terms[a], terms, terms.length, size, gram[a], 0);
        }
        Cholesky factor = new Cholesky(terms.length);
        if (!factor.tryFactor(gram, Statistics.tabulate(terms.length, a -> RIDGE))) {
            return EVERYWHERE;
        }
        double[][] precision = new double[terms.length][terms.length];
        for (int a = 0; a < terms.length; a++) {
            precision[a][a] = 1;
            factor.solve(precision[a]);
        }
        double[] leverages = new double[size];
        double[] unexplored = new double[size];
        regress(precision, terms, leverages, unexplored);
        for (int i = 0; i < size; i++) {
            // What each point would get if it were left out.
            double rest = Math.max(1e-12, 1 - leverages[i]);
            leverages[i] /= rest;
            unexplored[i] /= rest * rest;
        }
        double[][] landmarks = farthestFirst(columns);
        return new Support(
                features,
                precision,
                landmarks,
                LEVERAGE_FACTOR * Statistics.quantile(leverages, USUAL),
                Statistics.square(DISTANCE_FACTOR) * Math.max(usualGap(landmarks), usualGap(evenLike(landmarks))),
                2 * Statistics.quantile(unexplored, USUAL));
    }

    public static Support read(BinaryReader in) {
        return new Support(in.integers(), in.columns(), in.columns(), in.real(), in.real(), in.real());
    }

    public void write(BinaryWriter out) {
        out.integers(features)
                .table(precision)
                .table(landmarks)
                .real(mostLeverage)
                .real(mostSquaredDistance)
                .real(usualUnexplored);
    }

    /** What the runs leave open at some points. */
    public static final class Verdicts {
        public final boolean[] unsupported;

        /** The variance of the effects that the runs cannot show, standardised. */
        public final double[] variances;

        private Verdicts(int size) {
            unsupported = new boolean[size];
            variances = new double[size];
        }
    }

    /** A feature outside 0..1 counts as at its end, since leaving a range is reported by itself. */
    public Verdicts judge(double[][] points, int size) {
        Verdicts verdicts = new Verdicts(size);
        if (features.length == 0) {
            return verdicts;
        }
        double[][] columns = centred(points, features, size);
        double[] leverages = new double[size];
        regress(precision, terms(columns), leverages, verdicts.variances);
        double[] squares = new double[landmarks[0].length];
        for (int i = 0; i < size; i++) {
            verdicts.variances[i] = UNSEEN_EFFECT * Math.max(0, verdicts.variances[i] - usualUnexplored);
            verdicts.unsupported[i] = leverages[i] > mostLeverage || isRemote(columns, i, squares);
        }
        return verdicts;
    }

    private boolean isRemote(double[][] columns, int point, double[] squares) {
        squaredDistances(columns, point, landmarks, squares);
        for (double square : squares) {
            if (square <= mostSquaredDistance) {
                return false;
            }
        }
        return true;
    }

    /** Adds each point's leverage, and the squared length of its terms' part that lies in no direction of the runs. */
    private static void regress(double[][] precision, double[][] terms, double[] leverages, double[] unexplored) {
        int size = leverages.length;
        double[] row = new double[size];
        for (int a = 0; a < terms.length; a++) {
            Arrays.fill(row, 0);
            VectorOps.addCombination(row, terms, 0, terms.length, precision[a], 0, 0, size);
            VectorOps.addSquaredGap(unexplored, row, 0, RIDGE * RIDGE, size);
            VectorOps.multiply(row, terms[a], row, size);
            VectorOps.addScaled(leverages, row, 1, 0, size);
        }
    }

    /** From -1 to 1. */
    private static double[][] centred(double[][] points, int[] features, int size) {
        double[][] columns = new double[features.length][size];
        for (int f = 0; f < features.length; f++) {
            for (int i = 0; i < size; i++) {
                columns[f][i] = 2 * Statistics.clamp(points[features[f]][i], 0, 1) - 1;
            }
        }
        return columns;
    }

    private static double[][] terms(double[][] columns) {
        int size = columns[0].length;
        int paired = Math.min(MOST_PAIRED, columns.length);
        double[][] terms = Arrays.copyOf(columns, columns.length + 1 + paired * (paired - 1) / 2);
        int at = columns.length;
        terms[at] = new double[size];
        Arrays.fill(terms[at++], 1);
        for (int a = 0; a < paired; a++) {
            for (int b = 0; b < a; b++) {
                terms[at] = new double[size];
                VectorOps.multiply(columns[a], columns[b], terms[at++], size);
            }
        }
        return terms;
    }

    /** Takes each time the point that is farthest from those taken, so that no cluster is lost. */
    private static double[][] farthestFirst(double[][] columns) {
        int size = columns[0].length;
        double[] nearest = Statistics.tabulate(size, i -> Double.POSITIVE_INFINITY);
        double[] squares = new double[size];
        int[] taken = new int[Math.min(size, MOST_LANDMARKS)];
        for (int k = 0; k < taken.length; k++) {
            taken[k] = Statistics.argMax(nearest);
            squaredDistances(columns, taken[k], columns, squares);
            Arrays.setAll(nearest, i -> Math.min(nearest[i], squares[i]));
        }
        return Statistics.select(columns, taken);
    }

    /** As many points, spread at random over the whole box. A hole that those would leave too is none. */
    private static double[][] evenLike(double[][] columns) {
        SplittableRandom random = new SplittableRandom(PROBES);
        return Arrays.stream(columns)
                .map(column -> random.doubles(column.length, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    /** The squared distance within which most of the points have a neighbour. */
    private static double usualGap(double[][] columns) {
        double[] squares = new double[columns[0].length];
        return Statistics.quantile(
                Statistics.tabulate(squares.length, i -> {
                    squaredDistances(columns, i, columns, squares);
                    squares[i] = Double.POSITIVE_INFINITY;
                    return Statistics.min(squares);
                }),
                USUAL);
    }

    private static void squaredDistances(double[][] from, int point, double[][] to, double[] squares) {
        Arrays.fill(squares, 0);
        for (int f = 0; f < from.length; f++) {
            VectorOps.addSquaredGap(squares, to[f], from[f][point], 1, squares.length);
        }
    }

    /**
     * The supported share of the combinations of the values that each input took, among those that pass a test. It is 1
     * if too few pass to say.
     */
    public double share(Encoding encoding, double[][] inputs, Predicate<double[]> allowed) {
        SplittableRandom random = new SplittableRandom(PROBES);
        double[][] probes = Arrays.stream(inputs)
                .map(column -> Arrays.stream(column).distinct().toArray())
                .map(values -> Statistics.tabulate(PROBES, i -> values[random.nextInt(values.length)]))
                .toArray(double[][]::new);
        boolean[] unsupported = judge(encoding.encode(probes), PROBES).unsupported;
        double[] supported = IntStream.range(0, PROBES)
                .filter(i -> allowed.test(Statistics.tabulate(probes.length, input -> probes[input][i])))
                .mapToDouble(i -> unsupported[i] ? 0 : 1)
                .toArray();
        return supported.length < PROBES / 10 ? 1 : Statistics.mean(supported);
    }
}
