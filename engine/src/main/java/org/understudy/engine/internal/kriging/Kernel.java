package org.understudy.engine.internal.kriging;

import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;

/**
 * The form of a covariance, and where its parameters lie in one array: the log variance, the log misfit, the output's
 * warp, each input's log inverse length, for a product each input's log strength, and each warped feature's warp.
 *
 * <p>A radial kernel is one correlation function of the distance over all inputs. A product has a factor {@code (1 + b
 * k) / (1 + b)} per input, so that weak strengths b give a nearly additive response, which needs far fewer points.
 */
public final class Kernel {
    static final int VARIANCE = 0;
    static final int MISFIT = 1;
    static final int OUTPUT_WARP = 2;
    private static final int LENGTHS = 3;

    final CorrelationFunction correlation;
    final boolean product;
    /** The input of each feature. */
    final int[] groups;

    final int[] warped;
    final boolean skewed;

    /** Whether its inputs' parameters are drawn towards each other; see {@link Prior}. */
    final boolean pooled;

    final int inputs;

    public Kernel(CorrelationFunction correlation, boolean product, int[] groups, int[] warped, boolean skewed) {
        this(correlation, product, groups, warped, skewed, false);
    }

    Kernel(
            CorrelationFunction correlation,
            boolean product,
            int[] groups,
            int[] warped,
            boolean skewed,
            boolean pooled) {
        this.pooled = pooled && product;
        this.correlation = correlation;
        this.product = product;
        this.groups = groups;
        this.warped = warped;
        this.skewed = skewed;
        inputs = groups[groups.length - 1] + 1;
    }

    static Kernel plain(CorrelationFunction correlation, boolean product, Samples samples) {
        return new Kernel(correlation, product, samples.groups, new int[0], false);
    }

    /** With a learned scale for the output and for each input that shows a curve. */
    static Kernel warped(CorrelationFunction correlation, boolean product, Samples samples) {
        return new Kernel(correlation, product, samples.groups, samples.curvedFeatures(), true);
    }

    /** For many inputs that act alike and nearly by themselves, as resources do. */
    static Kernel pooled(Samples samples, boolean skewed) {
        return new Kernel(CorrelationFunction.GAUSSIAN, true, samples.groups, samples.curvedFeatures(), skewed, true);
    }

    Kernel unskewed() {
        return new Kernel(correlation, product, groups, warped, false, pooled);
    }

    static Kernel read(BinaryReader in) {
        return new Kernel(
                CorrelationFunction.valueOf(in.text()),
                in.flag(),
                in.integers(),
                in.integers(),
                in.flag(),
                in.version() > 1 && in.flag());
    }

    void write(BinaryWriter out) {
        out.text(correlation.name())
                .flag(product)
                .integers(groups)
                .integers(warped)
                .flag(skewed)
                .flag(pooled);
    }

    int inverseLength(int input) {
        return LENGTHS + input;
    }

    int strength(int input) {
        return LENGTHS + inputs + input;
    }

    /** Where the warp of the given entry of {@link #warped} lies. */
    int warp(int index) {
        return LENGTHS + (product ? 2 : 1) * inputs + index;
    }

    int parameterCount() {
        return warp(warped.length);
    }

    String describe() {
        return "kriging, " + correlation.title + (pooled ? " per input, pooled," : product ? " per input" : "")
                + (skewed || warped.length > 0 ? " on learned scales" : "");
    }
}
