package org.understudy.engine.internal.polynomial;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Curve;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Scratch;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * A sum of terms. Its weights are a coefficient for each term, then a bend for each warped feature, then if it is skewed
 * the output's skew.
 */
final class Expansion implements Curve {
    /** Each as {@link Term#pairs}. */
    final int[][] terms;

    final int[] warped;
    final boolean skewed;
    /** Whether each term has a decay of its own, and not one shared with the terms of its degree. */
    private final boolean sparse;

    private final int[] highest;

    Expansion(int features, int[][] terms, int[] warped, boolean skewed, boolean sparse) {
        this.terms = terms;
        this.warped = warped;
        this.skewed = skewed;
        this.sparse = sparse;
        highest = new int[features];
        for (int[] term : terms) {
            for (int at = 0; at < term.length; at += 2) {
                highest[term[at]] = Math.max(highest[term[at]], Objects.checkIndex(term[at + 1], Legendre.HIGHEST + 1));
            }
        }
    }

    static Expansion read(Source source) {
        return new Expansion(
                source.width(),
                source.list(Source::integers).toArray(int[][]::new),
                source.integers(),
                source.flag(),
                source.flag());
    }

    void write(Sink sink) {
        sink.integer(highest.length)
                .list(Arrays.asList(terms), (term, out) -> out.integers(term))
                .integers(warped)
                .flag(skewed)
                .flag(sparse);
    }

    int weightCount() {
        return terms.length + warped.length + (skewed ? 1 : 0);
    }

    double bend(double[] weights, int feature) {
        int index = Arrays.binarySearch(warped, feature);
        return index < 0 ? 0 : weights[terms.length + index];
    }

    double skew(double[] weights) {
        return skewed ? weights[weights.length - 1] : 0;
    }

    /** The sum before the link. Leaves each feature's polynomials in the scratch's bank of its number plus 1. */
    void sum(double[] weights, double[][] features, int size, double[] sums, Scratch scratch) {
        for (int feature = 0; feature < highest.length; feature++) {
            if (highest[feature] > 0) {
                double[][] rows = scratch.rows(feature + 1, highest[feature] + 1);
                InputWarp.apply(bend(weights, feature), features[feature], rows[0], size);
                Legendre.fill(rows, highest[feature], size);
            }
        }
        double[] product = scratch.rows(0, 1)[0];
        Arrays.fill(sums, 0, size, 0);
        for (int t = 0; t < terms.length; t++) {
            multiply(terms[t], size, product, scratch);
            Kernels.addScaled(sums, product, weights[t], 0, size);
        }
    }

    static void multiply(int[] term, int size, double[] product, Scratch scratch) {
        Arrays.fill(product, 0, size, 1);
        for (int at = 0; at < term.length; at += 2) {
            Kernels.multiply(product, scratch.rows(term[at] + 1, 0)[term[at + 1]], product, size);
        }
    }

    /** After {@link #sum}, writes its derivative at one point by each warped feature. */
    void slopes(double[] weights, int point, double[] slopes, Scratch scratch) {
        Arrays.fill(slopes, 0);
        for (int t = 0; t < terms.length; t++) {
            int[] term = terms[t];
            for (int by = 0; by < term.length; by += 2) {
                double product = weights[t];
                for (int at = 0; at < term.length; at += 2) {
                    double[][] rows = scratch.rows(term[at] + 1, 0);
                    product *= at == by ? Legendre.slope(rows, term[at + 1], point) : rows[term[at + 1]][point];
                }
                slopes[term[by]] += product;
            }
        }
    }

    @Override
    public int[] decayGroups(Samples samples) {
        return IntStream.range(0, weightCount())
                .map(w -> w >= terms.length || terms[w].length == 0
                        ? FIXED_DECAY
                        : sparse ? w : terms[w].length / 2 + 2 * terms[w][1])
                .toArray();
    }

    @Override
    public Pass pass(int size) {
        Scratch scratch = new Scratch(size);
        double[] sums = new double[size];
        return new Pass() {
            @Override
            public void evaluate(double[] weights, double[][] features, double[] values) {
                sum(weights, features, size, sums, scratch);
                OutputLink.apply(skew(weights), sums, values, size);
            }

            @Override
            public void jacobian(double[] weights, double[] factors, double[][] rows) {
                differentiate(weights, sums, factors, rows, scratch);
            }
        };
    }

    private void differentiate(double[] weights, double[] sums, double[] factors, double[][] rows, Scratch scratch) {
        int size = sums.length;
        double skew = skew(weights);
        double[] links = Statistics.tabulate(size, i -> factors[i] * OutputLink.slope(skew, sums[i]));
        double[] product = scratch.rows(0, 1)[0];
        for (int t = 0; t < terms.length; t++) {
            multiply(terms[t], size, product, scratch);
            for (int i = 0; i < size; i++) {
                rows[i][t] = links[i] * product[i];
            }
        }
        double[] slopes = new double[highest.length];
        for (int i = 0; i < size && (skewed || warped.length > 0); i++) {
            slopes(weights, i, slopes, scratch);
            for (int index = 0; index < warped.length; index++) {
                int feature = warped[index];
                rows[i][terms.length + index] = highest[feature] == 0
                        ? 0
                        : links[i]
                                * slopes[feature]
                                * InputWarp.byBend(weights[terms.length + index], scratch.rows(feature + 1, 0)[0][i]);
            }
            if (skewed) {
                rows[i][weights.length - 1] = factors[i] * OutputLink.bySkew(skew, sums[i]);
            }
        }
    }
}
