package org.understudy.engine.internal.network;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;

/** An ensemble of one architecture: a network per fold from its own random start, each then finished on all points. */
final class NetworkLearner implements Learner {
    // Judgements: a fold's network nearly fits all points already, so it is finished in fewer and smaller steps.
    private static final double FINISHING_SHARE = 0.4;
    private static final int ADAM_FINISHING_DIVISOR = 3;
    private static final double ADAM_FINISHING_RATE = 0.005;

    private final Architecture shape;
    private final boolean secondOrder;
    private final double firstMisfit;
    private final int steps;

    private NetworkLearner(Architecture shape, boolean secondOrder, double firstMisfit, int steps) {
        this.shape = shape;
        this.secondOrder = secondOrder;
        this.firstMisfit = firstMisfit;
        this.steps = steps;
    }

    static NetworkLearner levenbergMarquardt(Architecture shape, double firstMisfit, int steps) {
        return new NetworkLearner(shape, true, firstMisfit, steps);
    }

    static NetworkLearner adam(Architecture shape, int steps) {
        return new NetworkLearner(shape, false, 1, steps);
    }

    @Override
    public String family() {
        return Network.KIND;
    }

    @Override
    public String description() {
        return "networks of " + shape.describe() + (shape.skewed ? " on learned scales" : "") + ", by "
                + (secondOrder ? "Levenberg-Marquardt" : "Adam");
    }

    @Override
    public Regressor fit(Samples kept, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        return secondOrder
                ? new Network(
                        shape,
                        LevenbergMarquardt.train(
                                shape,
                                shape.start(firstMisfit, random),
                                kept.thinned(Networks.MOST_SECOND_ORDER_POINTS),
                                steps,
                                progress))
                : Adam.train(shape, kept, steps, random, progress);
    }

    @Override
    public List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress) {
        return IntStream.range(0, foldFits.size())
                .<Regressor>mapToObj(i -> secondOrder
                        ? ((Network) foldFits.get(i)).refined(all, (int) (steps * FINISHING_SHARE), progress)
                        : Adam.run(
                                (Network) foldFits.get(i),
                                all,
                                steps / ADAM_FINISHING_DIVISOR,
                                ADAM_FINISHING_RATE,
                                Seeds.random(seed, i),
                                progress.part(i, foldFits.size())))
                .toList();
    }
}
