package org.understudy.engine.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/** Chooses the architectures and the trainer that suit the amount of data. */
public final class Networks {
    // Bounds on cost: a Levenberg-Marquardt step takes the points times the square of the weights.
    static final int MOST_SECOND_ORDER_POINTS = 1500;
    private static final int MOST_SECOND_ORDER_FEATURES = 40;
    private static final int MOST_LINEAR_FEATURES = 100;
    private static final int LINEAR_STEPS = 45;
    private static final int STEPS = 70;
    private static final int[] NONE = {};
    // Judgements: first misfits that make the early steps follow the data closely or loosely.
    private static final double CLOSE_START = 0.01;
    private static final double LOOSE_START = 0.1;
    // Judgements: about a weight or an Adam step for each point, within limits, and the layers' widths.
    private static final int FEWEST_WEIGHTS = 30;
    private static final int MOST_WEIGHTS = 120;
    private static final double ADAM_STEPS_PER_POINT = 0.8;
    private static final int FEWEST_ADAM_STEPS = 150;
    private static final int MOST_ADAM_STEPS = 8000;
    private static final int WIDTH_FOR_MANY_POINTS = 48;
    private static final int WIDTH_FOR_MANY_FEATURES = 16;
    private static final int FEWEST_UNITS = 4;
    private static final int MOST_UNITS = 20;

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
                            CLOSE_START,
                            LINEAR_STEPS));
        }
        return learners;
    }

    /** The candidates that compete with other families, whose polynomials stand in for a network without a hidden layer. */
    public static List<Learner> rivals(Samples samples) {
        int points = samples.size();
        int features = samples.width();
        int[] curved = samples.curvedFeatures();
        if (points > MOST_SECOND_ORDER_POINTS || features > MOST_SECOND_ORDER_FEATURES) {
            int width = points > MOST_SECOND_ORDER_POINTS ? WIDTH_FOR_MANY_POINTS : WIDTH_FOR_MANY_FEATURES;
            int steps = (int) Statistics.clamp(points * ADAM_STEPS_PER_POINT, FEWEST_ADAM_STEPS, MOST_ADAM_STEPS);
            int[] hidden = {width, width * 2 / 3, width / 2};
            return List.of(
                    NetworkLearner.adam(new Architecture(features, hidden, Activation.RAMP, curved, false), steps));
        }
        int budget = (int) Statistics.clamp(points, FEWEST_WEIGHTS, MOST_WEIGHTS);
        int wide = (int) Statistics.clamp((double) budget / (features + 2), FEWEST_UNITS, MOST_UNITS);
        int deep = FEWEST_UNITS;
        while ((deep + 1) * (features + 1) + (deep + 2) * (deep + 1) * 2 / 3 <= budget) {
            deep++;
        }
        int[] twoLayers = {deep, Math.max(3, deep * 2 / 3)};
        return List.of(
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, new int[] {wide}, Activation.TANH, curved, true),
                        LOOSE_START,
                        STEPS),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, new int[] {wide}, Activation.RAMP, curved, true),
                        CLOSE_START,
                        STEPS),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, twoLayers, Activation.RAMP, curved, true), CLOSE_START, STEPS),
                NetworkLearner.levenbergMarquardt(
                        new Architecture(features, twoLayers, Activation.RAMP, NONE, false), LOOSE_START, STEPS));
    }
}
