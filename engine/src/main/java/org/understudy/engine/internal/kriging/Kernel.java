package org.understudy.engine.internal.kriging;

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
    final int inputs;

    public Kernel(CorrelationFunction correlation, boolean product, int[] groups, int[] warped, boolean skewed) {
        this.correlation = correlation;
        this.product = product;
        this.groups = groups;
        this.warped = warped;
        this.skewed = skewed;
        inputs = groups[groups.length - 1] + 1;
    }

    static Kernel read(BinaryReader in) {
        return new Kernel(CorrelationFunction.valueOf(in.text()), in.flag(), in.integers(), in.integers(), in.flag());
    }

    void write(BinaryWriter out) {
        out.text(correlation.name())
                .flag(product)
                .integers(groups)
                .integers(warped)
                .flag(skewed);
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
        return "kriging, " + correlation.title + (product ? " per input" : "")
                + (skewed || warped.length > 0 ? " on learned scales" : "");
    }
}
