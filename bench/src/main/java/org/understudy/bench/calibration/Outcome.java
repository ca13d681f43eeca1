package org.understudy.bench.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.OutputReport;

/**
 * How a model of a random problem did at fresh points that carry no caveat.
 *
 * @param bias the mean prediction at the design's points over the mean of their runs
 * @param claimedOverReal the reported error over that on as many fresh runs a point; NaN unless the design is random and
 *     the seeds independent
 * @param error of the means, over the deviation of the true ones
 * @param intervalScore of the 95% intervals for the mean, on that scale too
 * @param below the share of single runs under their 90% interval; likewise above
 * @param flagged the share of points marked unsupported
 */
record Outcome(
        RandomProblem problem,
        double bias,
        double claimedOverReal,
        double error,
        double coverage,
        double intervalScore,
        double below,
        double above,
        double flagged,
        boolean suspects) {
    static final double LEVEL = 0.95;
    private static final int POINTS = 400;

    static Outcome of(RandomProblem problem, Metamodel model) {
        List<double[]> offered = problem.freshPoints(POINTS).stream()
                .filter(point -> IntStream.range(0, point.length).noneMatch(i -> model.extrapolates(i, point[i])))
                .toList();
        List<double[]> points =
                offered.stream().filter(point -> !model.unsupported(point)[0]).toList();
        int size = points.size();
        double[] truth = points.stream().mapToDouble(problem::mean).toArray();
        Intervals means = model.intervals(batch(points), IntervalKind.MEAN, LEVEL, 1);
        Intervals single = model.intervals(batch(points), IntervalKind.RUNS, 0.9, 1);
        double[] runs = points.stream().mapToDouble(problem::freshRun).toArray();
        double real = Math.sqrt(mean(
                size,
                i -> square(means.mean()[i] - mean(problem.replications, run -> problem.freshRun(points.get(i))))));
        double[] all =
                problem.freshPoints(POINTS).stream().mapToDouble(problem::mean).toArray();
        double centre = mean(POINTS, i -> all[i]);
        double spread = problem.noise == Noise.NO_SIGNAL ? real : Math.sqrt(mean(POINTS, i -> square(all[i] - centre)));
        OutputReport report = model.report().outputs().get(0);
        return new Outcome(
                problem,
                Arrays.stream(model.predict(batch(problem.points))).sum()
                        * problem.replications
                        / problem.runs.stream().flatMapToDouble(Arrays::stream).sum(),
                problem.design == Design.RANDOM && problem.noise != Noise.SHARED_SEEDS
                        ? report.scores().rmse() / real
                        : Double.NaN,
                Math.sqrt(mean(size, i -> square(means.mean()[i] - truth[i]))) / spread,
                coverage(means.lower(), means.upper(), truth),
                intervalScore(means.lower(), means.upper(), truth) / spread,
                mean(size, i -> runs[i] < single.lower()[i] ? 1 : 0),
                mean(size, i -> runs[i] > single.upper()[i] ? 1 : 0),
                1 - (double) size / offered.size(),
                !report.suspects().isEmpty());
    }

    static double coverage(double[] lower, double[] upper, double[] truth) {
        return mean(truth.length, i -> lower[i] <= truth[i] && truth[i] <= upper[i] ? 1 : 0);
    }

    /** Gneiting and Raftery's: the width, plus each miss times 2 / (1 - level). Less is better. */
    static double intervalScore(double[] lower, double[] upper, double[] truth) {
        return mean(
                truth.length,
                i -> upper[i]
                        - lower[i]
                        + 2 / (1 - LEVEL) * Math.max(0, Math.max(lower[i] - truth[i], truth[i] - upper[i])));
    }

    static double[] batch(List<double[]> points) {
        return points.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static double mean(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).sum() / size;
    }

    private static double square(double value) {
        return value * value;
    }
}
