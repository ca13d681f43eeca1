package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.curves.Curves;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;

/**
 * Simple terms that a surrogate adds to its kernel, in three groups, each with a variance that the runs decide. A kernel
 * falls back to its mean away from the runs, while these carry a slope, or the blow-up at a lack of some resource, on.
 *
 * <ul>
 *   <li>Curves that all inputs share, so that many inputs which act alike are learned as one.
 *   <li>A slope and a hyperbola for each input.
 *   <li>A bottleneck that is fitted to the runs, and which input sets it.
 * </ul>
 */
final class Trends {
    /** The logs of what the groups' variances are expected to be. Judgements. */
    static final List<Double> USUAL_VARIANCES = List.of(-1.0, -2.0, -1.0);

    /** Straight, steep at the low end (a stand-in for each input's own warp), and gently curved either way. */
    private static final double[] SHARED_WARPS = {0, Double.NaN, 1.5, -1.5};

    private static final int OWN_TERMS = 2;

    /** The middle of a range, over which each term is scaled to a deviation of 1. */
    private static final double[] MIDDLE = Statistics.tabulate(10, i -> 0.05 + 0.1 * i);

    // With fewer features a kernel learns a bottleneck by itself, and more cost too much time.
    private static final int FEWEST_FOR_BOTTLENECK = 3;
    private static final int MOST_FOR_BOTTLENECK = 12;

    /** Judgements, standardised: how far off the bottleneck's level may be for one input, and its noise at the calm end. */
    private static final double LEVEL_ERROR = 0.3;

    private static final double CALM_NOISE = 0.3;

    private final int[] numeric;
    private final List<Double> reciprocalWarps;
    private final @Nullable Curves bottleneck;

    Trends(Encoding encoding, Samples samples) {
        int[] sources = encoding.sources();
        numeric = IntStream.range(0, sources.length)
                .filter(feature -> !encoding.ranges().get(sources[feature]).isCategorical())
                .toArray();
        reciprocalWarps = encoding.reciprocalWarps();
        int width = samples.width();
        boolean suits = width >= FEWEST_FOR_BOTTLENECK
                && width <= MOST_FOR_BOTTLENECK
                && samples.size() > 2 * width
                && samples.varies()
                && Curves.suit(samples);
        bottleneck = suits ? Curves.fitBottleneck(reciprocalWarps, weighted(samples), Progress.UNWATCHED) : null;
    }

    /** The points out in the long tail count for less, since a search is after the other end. */
    private static Samples weighted(Samples samples) {
        double least = Statistics.min(samples.targets);
        double most = Statistics.max(samples.targets);
        double median = Statistics.quantile(samples.targets, 0.5);
        double calm = median - least < most - median ? least : most;
        return samples.withRelativeNoise(Statistics.tabulate(
                samples.size(),
                i -> Statistics.square(Math.abs(samples.targets[i] - calm) + CALM_NOISE) / samples.counts[i]));
    }

    /** For each group, {@code terms[term][point]}. */
    List<double[][]> at(double[][] features) {
        int size = features[0].length;
        double[][] shared = new double[SHARED_WARPS.length][size];
        List<double[]> own = new ArrayList<>();
        for (int feature : numeric) {
            for (int shape = 0; shape < SHARED_WARPS.length; shape++) {
                double warp = Double.isNaN(SHARED_WARPS[shape])
                        ? Curves.lowWarp(reciprocalWarps.get(feature))
                        : SHARED_WARPS[shape];
                double[] term = term(warp, features[feature]);
                VectorOps.addScaled(shared[shape], term, 1, 0, size);
                if (shape < OWN_TERMS) {
                    own.add(term);
                }
            }
        }
        List<double[]> limiting = new ArrayList<>();
        if (bottleneck != null) {
            limiting.addAll(List.of(bottleneck.shares(features)));
            limiting.forEach(shares -> VectorOps.scale(shares, LEVEL_ERROR, 0, size));
            limiting.add(bottleneck.predict(features, size));
        }
        return List.of(shared, own.toArray(double[][]::new), limiting.toArray(double[][]::new));
    }

    private double[] term(double warp, double[] column) {
        double[] middle = new double[MIDDLE.length];
        InputWarp.apply(warp, MIDDLE, middle, middle.length);
        double centre = Statistics.mean(middle);
        double deviation = Math.sqrt(Statistics.variance(middle) * numeric.length);
        double[] term = new double[column.length];
        InputWarp.apply(warp, column, term, term.length);
        Arrays.setAll(term, i -> (term[i] - centre) / deviation);
        return term;
    }
}
