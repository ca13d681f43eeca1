package org.understudy.engine.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * The log of the run variance as a smooth function of the predicted mean and the features, fitted by a gamma
 * quasi-likelihood. A point's own sample variance would not do: it rises and falls with the point's own mean, so weights
 * from it favour the points that happened to be low. See M. Davidian and R. J. Carroll (1987), "Variance function
 * estimation", Journal of the American Statistical Association 82(400).
 */
public final class VarianceFunction implements NoiseModel {
    public static final VarianceFunction NONE = constant(0, Double.POSITIVE_INFINITY);

    private static final int MOST_POINTS = 1000; // A bound on cost.

    // Judgements: fewer degrees of freedom show no pattern, and the scoring steps have settled by this many.
    private static final int LEAST_FREEDOM = 10;
    private static final int STEPS = 20;
    private static final double LONGEST_STEP = 1.5;

    /** Counts have a power of 1 and waits one of 2; the prior on it has this centre and a deviation of 1. */
    private static final double USUAL_POWER = 1.2;

    /** A pair of terms is held near 0, with about this variance, unless the data objects. A judgement. */
    private static final double IDLE_VARIANCE = 0.01;

    // How far the log variance may go beyond what it was at the points; a judgement that errs on the wide side.
    private static final double SLACK_BELOW = 0.5;
    private static final double SLACK_ABOVE = 1;

    private final VarianceBasis basis;
    private final double[] coefficients;
    private final double factor;
    private final double freedom;
    private final double lowest;
    private final double highest;

    private VarianceFunction(
            VarianceBasis basis, double[] coefficients, double factor, double freedom, double lowest, double highest) {
        BinaryReader.require(coefficients.length == basis.size() && factor >= 0, "its variance function is unsound");
        this.basis = basis;
        this.coefficients = coefficients;
        this.factor = factor;
        this.freedom = freedom;
        this.lowest = lowest;
        this.highest = highest;
    }

    private static VarianceFunction constant(double variance, double freedom) {
        VarianceBasis basis =
                new VarianceBasis(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1, new double[0], 0);
        return new VarianceFunction(basis, new double[basis.size()], variance, freedom, 0, 0);
    }

    /** Of a yes/no result with these standardised values. So many runs cannot rule out a chance of one in as many. */
    public static VarianceFunction bernoulli(double no, double yes, double runs) {
        double margin = (yes - no) / (runs + 2);
        VarianceBasis basis = new VarianceBasis(no, yes, margin, new double[0], 0);
        double[] coefficients = new double[basis.size()];
        coefficients[VarianceBasis.FROM_LOW] = 1;
        coefficients[VarianceBasis.FROM_HIGH] = 1;
        double most = 2 * Math.log((yes - no) / 2);
        return new VarianceFunction(basis, coefficients, 1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, most);
    }

    /**
     * From an estimate of the variance at each point, and its degrees of freedom (0 where there is none).
     *
     * @param min with {@code max}, the output's bounds, standardised
     */
    static VarianceFunction fit(
            double[][] features, double[] means, double[] variances, double[] freedoms, double min, double max) {
        double total = VectorOps.sum(freedoms, freedoms.length);
        double pooled = VectorOps.dot(variances, freedoms, 0, freedoms.length) / total;
        if (!(pooled > 0)) {
            return NONE;
        }
        int[] measured =
                IntStream.range(0, means.length).filter(i -> freedoms[i] > 0).toArray();
        if (measured.length < VarianceBasis.RANK || total < LEAST_FREEDOM) {
            return constant(pooled, total);
        }
        int[] rows = Arrays.stream(Statistics.thin(measured.length, MOST_POINTS))
                .map(i -> measured[i])
                .toArray();
        VarianceBasis basis = VarianceBasis.of(means, min, max, features.length);
        return score(
                        basis,
                        basis.terms(Statistics.select(features, rows), Statistics.select(means, rows)),
                        Statistics.tabulate(rows.length, i -> variances[rows[i]] / pooled),
                        Statistics.select(freedoms, rows))
                .times(pooled);
    }

    /** Fisher scoring, with MacKay's evidence rule for the prior of each pair of terms. The variances average 1. */
    private static VarianceFunction score(VarianceBasis basis, double[][] terms, double[] seen, double[] freedoms) {
        int count = terms.length;
        int size = seen.length;
        double total = VectorOps.sum(freedoms, size);
        double[][] weighted = new double[count][size];
        double[][] gram = new double[count][count];
        for (int a = 0; a < count; a++) {
            VectorOps.multiply(terms[a], freedoms, weighted[a], size);
            VectorOps.dots(weighted[a], terms, count, size, gram[a], 0);
        }
        double[] centres = new double[count];
        centres[VarianceBasis.FROM_LOW] = Double.isFinite(basis.low()) ? USUAL_POWER : 0;
        centres[VarianceBasis.FROM_HIGH] = Double.isFinite(basis.high()) ? USUAL_POWER : 0;
        double[] priors = Statistics.tabulate(count, a -> a == 0 ? 1e6 : 1);
        double[] coefficients = centres.clone();
        Cholesky solver = new Cholesky(count);
        double[] logs = new double[size];
        double dispersion = 2;
        double spent = 1;
        for (int step = 0; ; step++) {
            Arrays.fill(logs, 0);
            VectorOps.addCombination(logs, terms, 0, count, coefficients, 0, 0, size);
            double[] ratios = Statistics.tabulate(size, i -> seen[i] / Math.exp(logs[i]));
            double level = Math.max(1e-30, VectorOps.dot(ratios, freedoms, 0, size) / total);
            double[] errors = Statistics.tabulate(size, i -> ratios[i] / level - 1);
            // Normal runs give 2, and longer tails more.
            dispersion = Math.max(
                    2,
                    IntStream.range(0, size)
                                    .mapToDouble(i -> freedoms[i] * errors[i] * errors[i])
                                    .sum()
                            / size);
            double scale = dispersion;
            if (step == STEPS || !solver.tryFactor(gram, Statistics.tabulate(count, a -> scale / priors[a]))) {
                // A pattern fits its own points a little too well.
                return new VarianceFunction(
                        basis,
                        coefficients,
                        level * (1 + 2 * (spent - 1) / total),
                        Math.max(2, 2 * total / dispersion / spent),
                        Statistics.min(logs) - SLACK_BELOW,
                        Statistics.max(logs) + SLACK_ABOVE);
            }
            double[] move = Statistics.tabulate(
                    count,
                    a -> VectorOps.dot(weighted[a], errors, 0, size)
                            - scale * (coefficients[a] - centres[a]) / priors[a]);
            solver.solve(move);
            double longest = Math.max(Statistics.max(move), -Statistics.min(move));
            VectorOps.addScaled(coefficients, move, Math.min(0.7, LONGEST_STEP / longest), 1, count);
            double[] doubts = solver.inverseDiagonal(new double[count][count]);
            double[] determined = Statistics.tabulate(count, a -> Math.max(0, 1 - scale * doubts[a] / priors[a]));
            spent = Math.max(1, VectorOps.sum(determined, count));
            for (int a = VarianceBasis.RANK; a < count && step >= STEPS / 4; a += 2) {
                double squares = Statistics.square(coefficients[a]) + Statistics.square(coefficients[a + 1]);
                priors[a] = (squares + IDLE_VARIANCE) / (determined[a] + determined[a + 1] + 1);
                priors[a + 1] = priors[a];
            }
        }
    }

    VarianceFunction times(double multiple) {
        return new VarianceFunction(basis, coefficients, factor * multiple, freedom, lowest, highest);
    }

    VarianceFunction withFreedomAtMost(double most) {
        return new VarianceFunction(basis, coefficients, factor, Math.min(freedom, most), lowest, highest);
    }

    static VarianceFunction read(BinaryReader in) {
        return new VarianceFunction(VarianceBasis.read(in), in.reals(), in.real(), in.real(), in.real(), in.real());
    }

    @Override
    public void write(BinaryWriter out) {
        basis.write(out.flag(true));
        out.reals(coefficients).real(factor).real(freedom).real(lowest).real(highest);
    }

    @Override
    public double[] variances(double[][] features, double[] means) {
        double[] logs = new double[means.length];
        if (factor > 0) {
            VectorOps.addCombination(
                    logs, basis.terms(features, means), 0, coefficients.length, coefficients, 0, 0, logs.length);
            Arrays.setAll(logs, i -> factor * Math.exp(Statistics.clamp(logs[i], lowest, highest)));
        }
        return logs;
    }

    @Override
    public double freedom() {
        return freedom;
    }
}
