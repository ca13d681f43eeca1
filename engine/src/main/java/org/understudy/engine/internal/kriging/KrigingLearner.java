package org.understudy.engine.internal.kriging;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;

/** Kriging with one kernel. Its parameters are searched on few points, where that is quick, and refined on more. */
public final class KrigingLearner implements Learner {
    // Bounds on cost, which grows with the cube of the points.
    private static final int SEARCH_POINTS = 130;
    private static final int MOST_TUNING_POINTS = 700;
    private static final int MOST_QUICK_TUNING_POINTS = 300;
    private static final int MOST_POINTS_TO_RETUNE_FOLDS = 250;
    private static final int MOST_PRODUCT_INPUTS = 20;
    private static final int FEW_POINTS = 100;
    private static final int MANY_POINTS = 400;
    private static final int SEARCH_STEPS = 40;
    private static final int REFINING_STEPS = 8;
    // Judgements: a fold starts near its optimum, and a second search starts from lengths about a third as long.
    private static final double FOLD_DAMPING = 0.3;
    private static final int FOLD_STEPS = 4;
    private static final double SECOND_START_SHORTENING = 1.2;

    private final Kernel kernel;
    private final Samples samples;
    private final boolean thorough;
    private final Prior prior;
    private double @Nullable [] tuned;

    private KrigingLearner(Kernel kernel, Samples samples, boolean thorough) {
        this.kernel = kernel;
        this.samples = samples;
        this.thorough = thorough || samples.size() <= SEARCH_POINTS;
        prior = new Prior(kernel, samples);
    }

    /** The kernels for kriging by itself, which is meant to be quick. */
    public static List<Learner> alone(Samples samples) {
        int[] curved = samples.curvedFeatures();
        Kernel additive = new Kernel(
                CorrelationFunction.GAUSSIAN,
                samples.groupCount() <= MOST_PRODUCT_INPUTS,
                samples.groups,
                new int[0],
                false);
        return List.of(
                new KrigingLearner(
                        new Kernel(CorrelationFunction.MATERN_5_2, false, samples.groups, curved, true),
                        samples,
                        false),
                new KrigingLearner(additive, samples, false));
    }

    /** The kernels that compete with other families. More points leave time for fewer of them. */
    public static List<Learner> rivals(Samples samples) {
        int[] curved = samples.curvedFeatures();
        int[] none = {};
        return Stream.of(
                        new Kernel(CorrelationFunction.MATERN_5_2, true, samples.groups, curved, true),
                        new Kernel(CorrelationFunction.GAUSSIAN, true, samples.groups, none, false),
                        new Kernel(CorrelationFunction.GAUSSIAN, false, samples.groups, curved, true),
                        new Kernel(CorrelationFunction.MATERN_5_2, true, samples.groups, none, false),
                        new Kernel(CorrelationFunction.MATERN_3_2, false, samples.groups, curved, true),
                        new Kernel(CorrelationFunction.RATIONAL, true, samples.groups, curved, true),
                        new Kernel(CorrelationFunction.MATERN_5_2, false, samples.groups, none, false))
                .limit(samples.size() > MANY_POINTS ? 3 : samples.size() > FEW_POINTS ? 5 : 7)
                .<Learner>map(kernel -> new KrigingLearner(kernel, samples, true))
                .toList();
    }

    @Override
    public String family() {
        return Kriging.KIND;
    }

    @Override
    public String description() {
        return kernel.describe()
                + (samples.size() > Kriging.MOST_POINTS ? ", on " + Kriging.MOST_POINTS + " of the points" : "");
    }

    /** On little data the parameters themselves have learned the held-out points, so each fold tunes them again. */
    @Override
    public Regressor fit(Samples kept, long seed, Progress progress) {
        double[] parameters = tuned(progress);
        Likelihood likelihood = new Likelihood(kernel, kept.thinned(Kriging.MOST_POINTS));
        if (thorough && samples.size() <= MOST_POINTS_TO_RETUNE_FOLDS) {
            parameters =
                    ParameterFit.from(parameters, likelihood, prior, FOLD_DAMPING, FOLD_STEPS, progress).parameters;
        }
        return Kriging.of(likelihood, parameters);
    }

    @Override
    public List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress) {
        return List.of(Kriging.of(new Likelihood(kernel, all.thinned(Kriging.MOST_POINTS)), tuned(progress)));
    }

    private double[] tuned(Progress progress) {
        if (tuned == null) {
            Samples some = samples.thinned(thorough ? 2 * SEARCH_POINTS : SEARCH_POINTS);
            ParameterFit best = ParameterFit.fresh(kernel, prior, some, 0, SEARCH_STEPS, progress);
            if (thorough && samples.size() <= FEW_POINTS) {
                ParameterFit other =
                        ParameterFit.fresh(kernel, prior, some, SECOND_START_SHORTENING, SEARCH_STEPS, progress);
                best = other.cost < best.cost ? other : best;
            }
            if (some.size() < samples.size() && !progress.shouldStop()) {
                best = ParameterFit.from(
                        best.parameters,
                        new Likelihood(
                                kernel, samples.thinned(thorough ? MOST_TUNING_POINTS : MOST_QUICK_TUNING_POINTS)),
                        prior,
                        ParameterFit.WARM_DAMPING,
                        REFINING_STEPS,
                        progress);
            }
            tuned = best.parameters;
        }
        return tuned;
    }
}
