package org.understudy.engine.internal.polynomial;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.ParametricFunction;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * A sum of terms. Its weights are a coefficient for each term, then a warp for each warped feature, then if it is skewed
 * the output's skew.
 */
final class Expansion implements ParametricFunction {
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

    static Expansion read(BinaryReader in) {
        return new Expansion(
                in.width(), in.list(BinaryReader::integers).toArray(int[][]::new), in.integers(), in.flag(), in.flag());
    }

    void write(BinaryWriter out) {
        out.integer(highest.length)
                .list(Arrays.asList(terms), (term, item) -> item.integers(term))
                .integers(warped)
                .flag(skewed)
                .flag(sparse);
    }

    int weightCount() {
        return terms.length + warped.length + (skewed ? 1 : 0);
    }

    double warp(double[] weights, int feature) {
        int index = Arrays.binarySearch(warped, feature);
        return index < 0 ? 0 : weights[terms.length + index];
    }

    double skew(double[] weights) {
        return skewed ? weights[weights.length - 1] : 0;
    }

    /** The sum before the link. Leaves each feature's polynomials in the buffers' bank of its number plus 1. */
    void sum(double[] weights, double[][] features, int size, double[] sums, RowBuffers buffers) {
        for (int feature = 0; feature < highest.length; feature++) {
            if (highest[feature] > 0) {
                double[][] rows = buffers.rows(feature + 1, highest[feature] + 1);
                InputWarp.apply(warp(weights, feature), features[feature], rows[0], size);
                Legendre.fill(rows, highest[feature], size);
            }
        }
        double[] product = buffers.rows(0, 1)[0];
        Arrays.fill(sums, 0, size, 0);
        for (int t = 0; t < terms.length; t++) {
            multiply(terms[t], size, product, buffers);
            VectorOps.addScaled(sums, product, weights[t], 0, size);
        }
    }

    /** The sum before the link, in an ONNX graph. */
    Tensor export(double[] weights, Tensor features) {
        int width = features.width();
        Tensor warped = InputWarp.export(Statistics.tabulate(width, feature -> warp(weights, feature)), features);
        Tensor table = Legendre.export(warped, Arrays.stream(highest).max().orElse(0));
        int longest = Arrays.stream(terms).mapToInt(term -> term.length).max().orElse(0);
        // Every term's first factor, then every term's second, and so on. A term that has run out takes degree 0.
        return IntStream.iterate(0, at -> at == 0 || at < longest, at -> at + 2)
                .mapToObj(at -> table.columns(Arrays.stream(terms)
                        .mapToInt(term -> at < term.length ? term[at + 1] * width + term[at] : 0)
                        .toArray()))
                .reduce(Tensor::times)
                .orElseThrow()
                .dot(weights, 0);
    }

    static void multiply(int[] term, int size, double[] product, RowBuffers buffers) {
        Arrays.fill(product, 0, size, 1);
        for (int at = 0; at < term.length; at += 2) {
            VectorOps.multiply(product, buffers.rows(term[at] + 1, 0)[term[at + 1]], product, size);
        }
    }

    /** After {@link #sum}, writes its derivative at one point by each warped feature. */
    void slopes(double[] weights, int point, double[] slopes, RowBuffers buffers) {
        Arrays.fill(slopes, 0);
        for (int t = 0; t < terms.length; t++) {
            int[] term = terms[t];
            for (int by = 0; by < term.length; by += 2) {
                double product = weights[t];
                for (int at = 0; at < term.length; at += 2) {
                    double[][] rows = buffers.rows(term[at] + 1, 0);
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
        RowBuffers buffers = new RowBuffers(size);
        double[] sums = new double[size];
        return new Pass() {
            @Override
            public void evaluate(double[] weights, double[][] features, double[] values) {
                sum(weights, features, size, sums, buffers);
                OutputLink.apply(skew(weights), sums, values, size);
            }

            @Override
            public void jacobian(double[] weights, double[] factors, double[][] rows) {
                differentiate(weights, sums, factors, rows, buffers);
            }
        };
    }

    private void differentiate(double[] weights, double[] sums, double[] factors, double[][] rows, RowBuffers buffers) {
        int size = sums.length;
        double skew = skew(weights);
        double[] links = Statistics.tabulate(size, i -> factors[i] * OutputLink.slope(skew, sums[i]));
        double[] product = buffers.rows(0, 1)[0];
        for (int t = 0; t < terms.length; t++) {
            multiply(terms[t], size, product, buffers);
            for (int i = 0; i < size; i++) {
                rows[i][t] = links[i] * product[i];
            }
        }
        double[] slopes = new double[highest.length];
        for (int i = 0; i < size && (skewed || warped.length > 0); i++) {
            slopes(weights, i, slopes, buffers);
            for (int index = 0; index < warped.length; index++) {
                int feature = warped[index];
                rows[i][terms.length + index] = highest[feature] == 0
                        ? 0
                        : links[i]
                                * slopes[feature]
                                * InputWarp.byWarp(weights[terms.length + index], buffers.rows(feature + 1, 0)[0][i]);
            }
            if (skewed) {
                rows[i][weights.length - 1] = factors[i] * OutputLink.bySkew(skew, sums[i]);
            }
        }
    }
}
