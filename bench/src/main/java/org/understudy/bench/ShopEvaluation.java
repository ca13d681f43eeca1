package org.understudy.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Decision;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;
import org.understudy.examples.JobShop;

/** An optimiser's evaluation function for the examples' job shop: one run a shop, unless the filter discards it. */
final class ShopEvaluation implements ToDoubleFunction<JobShop> {
    private static final Space SPACE = new Space(
            JobShop.GROUPS.stream()
                    .map(group -> Input.integer(group, 1, JobShop.MOST_IN_A_GROUP))
                    .toList(),
            List.of(Output.noisy("makespan")));
    private static final Objective OBJECTIVE = Objective.of(SPACE, "makespan", Objective.Goal.MINIMIZE);
    private static final double RISK = 0.05;
    private static final int FIRST_TRAINING = 10;
    private static final double GROWTH_BETWEEN_TRAININGS = 1.1;

    private final boolean filtered;
    private final long seed;
    private final SplittableRandom noise;
    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> makespans = new ArrayList<>();
    private double nextTraining = FIRST_TRAINING;
    private @Nullable Metamodel model;
    private @Nullable Filter filter;

    ShopEvaluation(boolean filtered, long seed) {
        this.filtered = filtered;
        this.seed = seed;
        this.noise = new SplittableRandom(seed).split();
    }

    @Override
    public double applyAsDouble(JobShop shop) {
        // Drawn even for a discarded shop, so that searches with and without the filter meet the same noise.
        long runSeed = noise.nextLong();
        double[] point =
                shop.machines().stream().mapToDouble(Integer::doubleValue).toArray();
        if (filter != null) {
            Decision decision = filter.risk(point, null, RISK).decisions().get(0);
            if (!decision.simulate()) {
                return decision.predicted();
            }
        }
        double makespan = shop.simulate(runSeed);
        points.add(point);
        makespans.add(new double[] {makespan});
        if (filtered && runs() >= nextTraining) {
            TrainingSettings settings = new TrainingSettings(Method.KRIGING, seed);
            model = Fit.of(new Sample(SPACE, points, makespans), settings, model, Watch.NONE)
                    .model();
            filter = new Filter(model, OBJECTIVE);
            nextTraining = runs() * GROWTH_BETWEEN_TRAININGS;
        }
        return makespan;
    }

    int runs() {
        return points.size();
    }
}
