package org.understudy.engine.internal.kriging;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.PointEstimates;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Statistics;

/** Kriging with one kernel. Every fold finds its own parameters, so that none has learned from a point that scores it. */
public final class KrigingLearner implements Learner {
    // Bounds on cost, which grows with the cube of the points: parameters are searched on few and refined on more.
    private static final int SEARCH_POINTS = 130;
    private static final int MOST_FOLD_POINTS = 300;
    private static final int MOST_TUNING_POINTS = 700;
    private static final int MOST_PRODUCT_INPUTS = 20;
    private static final int FEW_POINTS = 100;
    private static final int MANY_POINTS = 400;
    private static final int SEARCH_STEPS = 30;
    private static final int FOLD_STEPS = 3;
    private static final int REFINING_STEPS = 8;

    private final Kernel kernel;
    private final int points;
    private final int mostTuningPoints;

    private KrigingLearner(Kernel kernel, Samples samples, int mostTuningPoints) {
        this.kernel = kernel;
        points = samples.size();
        this.mostTuningPoints = mostTuningPoints;
    }

    /** The kernels for kriging by itself, which is meant to be quick. */
    public static List<Learner> alone(Samples samples) {
        return Stream.of(
                        Kernel.warped(CorrelationFunction.MATERN_5_2, false, samples),
                        Kernel.plain(
                                CorrelationFunction.GAUSSIAN, samples.groupCount() <= MOST_PRODUCT_INPUTS, samples))
                .<Learner>map(kernel -> new KrigingLearner(kernel, samples, MOST_FOLD_POINTS))
                .toList();
    }

    /** The kernels that compete with other families. More points leave time for fewer of them. */
    public static List<Learner> rivals(Samples samples) {
        return Stream.of(
                        Kernel.warped(CorrelationFunction.MATERN_5_2, true, samples),
                        Kernel.pooled(samples, true),
                        Kernel.plain(CorrelationFunction.GAUSSIAN, true, samples),
                        Kernel.warped(CorrelationFunction.GAUSSIAN, false, samples),
                        Kernel.warped(CorrelationFunction.MATERN_3_2, false, samples),
                        Kernel.plain(CorrelationFunction.MATERN_5_2, false, samples))
                .limit(samples.size() > MANY_POINTS ? 3 : samples.size() > FEW_POINTS ? 4 : 6)
                .<Learner>map(kernel -> new KrigingLearner(kernel, samples, MOST_TUNING_POINTS))
                .toList();
    }

    /** For targets that a link has already put on their natural scale. */
    public static Learner forLink(Samples samples) {
        return new KrigingLearner(Kernel.pooled(samples, false), samples, MOST_FOLD_POINTS);
    }

    /** A quick model, and its estimates of the points that it was made from. */
    public record Pilot(Regressor model, PointEstimates estimates) {}

    /** One quick fit, whose held-out estimates leave each point out but keep the parameters. Not fit for scoring. */
    public static Pilot pilot(Samples samples, Progress progress) {
        Kernel kernel = Kernel.pooled(samples, true);
        int[] rows = Statistics.thin(samples.size(), MOST_FOLD_POINTS);
        Samples some = samples.select(rows);
        double[] parameters = search(kernel, some, progress);
        Likelihood likelihood = new Likelihood(kernel, Kriging.anchored(kernel, some, parameters, progress));
        Likelihood.State state = likelihood.at(parameters, progress);
        Kriging model = Kriging.of(likelihood, state);
        double[] heldOut = Predictor.inBlocks(model::predict, samples.features, samples.size(), progress);
        double[] leftOut = likelihood.leaveOneOut(state);
        OutputLink.apply(state.latent.skew, leftOut, leftOut, leftOut.length);
        double[] smoothed = likelihood.smoothed(state);
        // How far a point's own runs move its estimate, on average, stands in for the points that were not used.
        double moved = 0;
        double missed = Double.MIN_NORMAL;
        for (int i = 0; i < rows.length; i++) {
            heldOut[rows[i]] = leftOut[i];
            moved += Math.abs(smoothed[i] - leftOut[i]);
            missed += Math.abs(some.targets[i] - leftOut[i]);
        }
        double leverage = Math.min(1, moved / missed);
        double[] fitted =
                Statistics.tabulate(samples.size(), i -> heldOut[i] + leverage * (samples.targets[i] - heldOut[i]));
        IntStream.range(0, rows.length).forEach(i -> fitted[rows[i]] = smoothed[i]);
        return new Pilot(model, new PointEstimates(heldOut, fitted));
    }

    @Override
    public String family() {
        return Kriging.KIND;
    }

    @Override
    public String description() {
        return kernel.describe()
                + (points > Kriging.MOST_POINTS ? ", on " + Kriging.MOST_POINTS + " of the points" : "");
    }

    @Override
    public Regressor fit(Samples kept, long seed, Progress progress) {
        return Kriging.of(kernel, kept, search(kernel, kept, progress), progress);
    }

    /** Goes on from the fold whose parameters suit all points best. */
    @Override
    public List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress) {
        Samples some = all.thinned(mostTuningPoints);
        Likelihood likelihood = new Likelihood(kernel, some);
        Prior prior = new Prior(kernel, some);
        double[] start = foldFits.stream()
                .map(fit -> ParameterFit.from(((Kriging) fit).parameters(), likelihood, prior, 0, 0, progress))
                .min(Comparator.comparingDouble(fit -> fit.cost))
                .orElseThrow()
                .parameters;
        return List.of(Kriging.of(kernel, all, refine(kernel, some, start, REFINING_STEPS, progress), progress));
    }

    private static double[] search(Kernel kernel, Samples samples, Progress progress) {
        Samples few = samples.thinned(SEARCH_POINTS);
        double[] found = ParameterFit.fresh(
                        new Likelihood(kernel, few), new Prior(kernel, samples), SEARCH_STEPS, progress)
                .parameters;
        boolean settled = few.size() == samples.size() && !(kernel.skewed && samples.isNoisy());
        return settled ? found : refine(kernel, samples.thinned(MOST_FOLD_POINTS), found, FOLD_STEPS, progress);
    }

    static double[] refine(Kernel kernel, Samples samples, double[] start, int steps, Progress progress) {
        if (progress.shouldStop()) {
            return start;
        }
        Likelihood likelihood = new Likelihood(kernel, Kriging.anchored(kernel, samples, start, progress));
        return ParameterFit.from(
                        start, likelihood, new Prior(kernel, samples), ParameterFit.WARM_DAMPING, steps, progress)
                .parameters;
    }
}
