package org.understudy.engine.internal.fit;

import java.util.Arrays;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * A monotone warp of 0..1 onto itself, {@code k u / (1 + (k - 1) u)} with {@code k = exp(warp)}, continued by straight
 * lines. It turns 1 / x and 1 / (c - x), the shapes of costs and queues, into straight lines, and nearly so log x.
 */
public final class InputWarp {
    /** The precision of the prior on a warp; a judgement. */
    public static final double DECAY = 0.5;

    private static final double SHARPEST = 8; // A judgement: it limits k to about 3,000.

    private InputWarp() {}

    public static void apply(double warp, double[] features, double[] warped, int size) {
        double k = ratio(warp);
        for (int i = 0; i < size; i++) {
            warped[i] = Math.max(0, Math.min(1, features[i]));
        }
        for (int i = 0; i < size; i++) {
            double inside = warped[i];
            double shrink = 1 / (1 + (k - 1) * inside);
            warped[i] = k * shrink * (inside + (features[i] - inside) * shrink);
        }
    }

    /** With a warp for each column. */
    public static Tensor export(double[] warps, Tensor features) {
        if (Arrays.stream(warps).allMatch(warp -> warp == 0)) {
            return features;
        }
        double[] k = Arrays.stream(warps).map(InputWarp::ratio).toArray();
        Tensor inside = features.clamp(0, 1);
        Tensor stretch =
                inside.times(Arrays.stream(k).map(ratio -> ratio - 1).toArray()).plus(1);
        return inside.plus(features.minus(inside).over(stretch)).times(k).over(stretch);
    }

    /** The derivative by the warp, from the warped value. Exact within 0..1, where the training points lie. */
    public static double byWarp(double warp, double warped) {
        return Math.abs(warp) < SHARPEST ? warped * (1 - warped) : 0;
    }

    /** The derivative by the feature. */
    public static double slope(double warp, double feature) {
        double k = ratio(warp);
        return k / Statistics.square(1 + (k - 1) * Statistics.clamp(feature, 0, 1));
    }

    private static double ratio(double warp) {
        return Math.exp(Statistics.clamp(warp, -SHARPEST, SHARPEST));
    }
}
