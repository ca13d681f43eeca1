package org.understudy.engine.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/** Chooses the architectures and the trainer that suit the amount of data. */
public final class Networks {
    static final int MOST_SECOND_ORDER_POINTS = 1500;
    private static final int MOST_SECOND_ORDER_FEATURES = 40;
    private static final int MOST_LINEAR_FEATURES = 100;
    private static final int[] NONE = {};

    private Networks() {}

    /** The candidates for an ensemble of networks alone, quickest first. */
    public static List<Learner> learners(Samples samples) {
        List<Learner> learners = new ArrayList<>(rivals(samples));
        if (samples.width() <= MOST_LINEAR_FEATURES) {
            boolean roomy = samples.size() > 2 * samples.width();
            learners.add(
                    0,
                    NetworkLearner.levenbergMarquardt(
                            new Architecture(
                                    samples.width(),
                                    NONE,
                                    Activation.TANH,
                                    roomy ? samples.curvedFeatures() : NONE,
                                    roomy),
                            0.01,
                            45));
        }
        return learners;
    }

    /** The candidates that compete with other families, whose polynomials stand in for a network without a hidden layer. */
    public static List<Learner> rivals(Samples samples) {
        int points = samples.size();
        int features = samples.width();
        int[] curved = samples.curvedFeatures();
        if (points > MOST_SECOND_ORDER_POINTS || features > MOST_SECOND_ORDER_FEATURES) {
            int width = points > MOST_SECOND_ORDER_POINTS ? 48 : 16;
            int steps = (int) Statistics.clamp(points * 0.8, 150, 8000);
            int[] hidden = {width, width * 2 / 3, width / 2};
            return List.of(
                    NetworkLearner.adam(new Architecture(features, hidden, Activation.RAMP, curved, false), steps));
        }
        int budget = (int) Statistics.clamp(points, 30, 120);
        int wide = (int) Statistics.clamp((double) budget / (features + 2), 4, 20);
        int deep = 4;
        while ((deep + 1) * (features + 1) + (deep + 2) * (deep + 1) * 2 / 3 <= budget) {
            deep++;
        }
        int[] twoLayers = {deep, Math.max(3, deep * 2 / 3)};
        int steps = 70;
        return List.of(
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, new int[] {wide}, Activation.TANH, curved, true), 0.1, steps),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, new int[] {wide}, Activation.RAMP, curved, true), 0.01, steps),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, twoLayers, Activation.RAMP, curved, true), 0.01, steps),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, twoLayers, Activation.RAMP, NONE, false), 0.1, steps));
    }

    /** A small network for a target with much known noise; it stays near a constant unless the data objects. */
    public static Regressor smooth(Samples samples, long seed, Progress progress) {
        Architecture shape = new Architecture(
                samples.width(), samples.size() < 20 ? NONE : new int[] {3}, Activation.TANH, NONE, false);
        return new Network(
                shape,
                LevenbergMarquardt.train(shape, shape.start(0.01, new SplittableRandom(seed)), samples, 30, progress));
    }
}
