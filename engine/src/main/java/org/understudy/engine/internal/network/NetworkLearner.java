package org.understudy.engine.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.understudy.engine.internal.fit.Fit;
import org.understudy.engine.internal.fit.Folds;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

/** An ensemble of one architecture: a network per fold from its own random start, each then finished on all points. */
final class NetworkLearner implements Learner {
    private final Architecture shape;
    private final boolean secondOrder;
    private final double firstMisfit;
    private final int steps;

    static NetworkLearner levenbergMarquardt(Architecture shape, double firstMisfit, int steps) {
        return new NetworkLearner(shape, true, firstMisfit, steps);
    }

    static NetworkLearner adam(Architecture shape, int steps) {
        return new NetworkLearner(shape, false, 1, steps);
    }

    private NetworkLearner(Architecture shape, boolean secondOrder, double firstMisfit, int steps) {
        this.firstMisfit = firstMisfit;
        this.shape = shape;
        this.secondOrder = secondOrder;
        this.steps = steps;
    }

    @Override
    public Fit fit(Samples samples, Folds folds, long seed, Pace pace) {
        List<Regressor> networks = new ArrayList<>();
        double[] heldOut = Statistics.tabulate(samples.size(), row -> Double.NaN);
        for (int fold = 0; fold < folds.count(); fold++) {
            SplittableRandom random = Seeds.random(seed, fold);
            Pace foldPace = pace.part(fold, folds.count());
            Samples kept = samples.select(folds.kept(fold));
            Network network = secondOrder
                    ? LevenbergMarquardt.train(shape, kept, firstMisfit, steps, random, foldPace)
                    : Adam.train(shape, kept, steps, random, foldPace.part(0, 2));
            if (pace.shouldStop() && fold > 0) {
                break;
            }
            int[] rows = folds.heldOut(fold);
            double[] predicted = network.predict(Statistics.select(samples.features, rows), rows.length);
            for (int i = 0; i < rows.length; i++) {
                heldOut[rows[i]] = predicted[i];
            }
            networks.add(
                    secondOrder
                            ? LevenbergMarquardt.refine(network, samples, (int) (steps * 0.4), foldPace)
                            : Adam.run(network, samples, steps / 3, 0.005, random, foldPace.part(1, 2)));
            foldPace.report(1);
        }
        String trainer = secondOrder ? "Levenberg-Marquardt" : "Adam";
        return new Fit(
                Network.KIND,
                networks.size() + " networks of " + shape.describe() + ", by " + trainer,
                networks,
                heldOut);
    }
}
