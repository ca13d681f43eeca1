package org.understudy.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.TrainingHistory;
import org.understudy.engine.model.Distributions;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;

/**
 * What the runs that a model was trained on say of an objective. A best is infinitely bad if no point is known to meet
 * the requirements.
 *
 * @param observed the best mean at a point, or the best predicted quantile
 * @param believed that, less what the model takes for luck in it
 * @param deviation the sample standard deviation of the runs
 */
record ObservedBest(double observed, double believed, double deviation) {
    static ObservedBest of(Metamodel model, Objective objective, WeightedSum sum, List<Requirement> requirements) {
        int sign = objective.sign();
        Term lead = sum.terms.get(0);
        List<PointKey> kept = IntStream.range(0, lead.response().heldOut.size())
                .mapToObj(lead::point)
                .toList();
        double[] points = kept.stream()
                .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                .toArray();
        double[][] means = means(model, sum, kept, points);
        int[] outputs = sum.terms.stream().mapToInt(Term::index).toArray();
        double[] values = Statistics.tabulate(
                kept.size(),
                point -> sum.value(points, point, output -> means[Arrays.binarySearch(outputs, output)][point]));
        int[] acceptable = acceptable(model, requirements, points);

        // Of a lone output the model has the exact figures, also where it has kept only a sample of the points.
        boolean lone = objective.terms().size() == 1;
        TrainingHistory history = lead.response().history;
        double observed = objective.quantile() != null
                ? best(sign, sum.predict(points), acceptable)
                : lone && requirements.isEmpty()
                        ? lead.weight() * (sign * lead.weight() > 0 ? history.lowest() : history.highest())
                        : best(sign, values, acceptable);
        // A lucky run makes the observed best too good, and the filter would discard points that beat the true one.
        double believed = sum.terms.stream().allMatch(term -> term.output().deterministic())
                ? observed
                : sign * Math.max(sign * observed, sign * best(sign, sum.predict(points), acceptable));
        return new ObservedBest(
                observed,
                believed,
                lone ? Math.abs(lead.weight()) * history.deviation() : deviation(sum, means, values));
    }

    /** By term and point: the observed mean, or the prediction where the model has kept none. */
    private static double[][] means(Metamodel model, WeightedSum sum, List<PointKey> kept, double[] points) {
        double[] predicted = model.predict(points);
        int outputs = model.space().outputs().size();
        return sum.terms.stream()
                .map(term -> {
                    Map<PointKey, Double> observed = term.observed();
                    return Statistics.tabulate(
                            kept.size(),
                            point -> observed.getOrDefault(kept.get(point), predicted[point * outputs + term.index()]));
                })
                .toArray(double[][]::new);
    }

    /** The positions of the points that meet the requirements. */
    static int[] acceptable(Metamodel model, List<Requirement> requirements, double[] points) {
        IntStream left = IntStream.range(0, model.space().countPoints(points));
        for (Requirement required : requirements) {
            if (!model.knows(model.space().outputIndex(required.output()))) {
                return new int[0];
            }
            Double share = required.share();
            if (share != null) {
                double[] shares = leastShares(model, required, points);
                left = left.filter(point -> shares[point] >= share);
                continue;
            }
            Estimates output = new WeightedSum(
                            model, Objective.of(model.space(), required.output(), Objective.Goal.MINIMIZE))
                    .estimate(points);
            left = left.filter(
                    point -> output.chance(point, 1, required.max()) - output.chance(point, 1, required.min())
                            >= required.probability());
        }
        return left.toArray();
    }

    /** The share of runs within the limits, with the model as far off as the requirement's probability allows for. */
    private static double[] leastShares(Metamodel model, Requirement required, double[] points) {
        Distributions runs = model.distributions(points, required.output());
        double errors = Math.max(0, Normal.quantile(required.probability()));
        double[] least = Statistics.tabulate(model.space().countPoints(points), point -> 1);
        for (Distributions truth :
                List.of(runs, runs.supposing(errors, 0), runs.supposing(-errors, 0), runs.supposing(0, errors))) {
            double[] fromMin = truth.chancesAbove(Math.nextDown(required.min()));
            double[] pastMax = truth.chancesAbove(required.max());
            Arrays.setAll(least, point -> Math.min(least[point], fromMin[point] - pastMax[point]));
        }
        return least;
    }

    private static double best(int sign, double[] values, int[] among) {
        return sign
                * Arrays.stream(among)
                        .mapToDouble(point -> sign * values[point])
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** The spread between the points, in which the terms may cancel, and each output's own among a point's runs. */
    private static double deviation(WeightedSum sum, double[][] means, double[] values) {
        double variance = Statistics.variance(values);
        for (int at = 0; at < means.length; at++) {
            Term term = sum.terms.get(at);
            TrainingHistory history = term.response().history;
            double overall = Statistics.square(history.deviation()) * (history.runs() - 1) / history.runs();
            variance += Statistics.square(term.weight()) * Math.max(0, overall - Statistics.variance(means[at]));
        }
        double runs = sum.terms.get(0).response().history.runs();
        return Math.sqrt(variance * runs / Math.max(1, runs - 1));
    }
}
