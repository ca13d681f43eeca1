package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/** Picks runs one by one, each where it removes most of the models' weighted variance at some reference points. */
final class GreedyRuns {
    static final double LEAST_SUCCESS = 0.4; // A judgement: a run less likely to succeed is not worth making.
    static final double JITTER = 1e-10; // Keeps an exact output's gain finite.

    // Bounds on cost.
    private static final int MOST_PENDING = 200;
    private static final int MOST_PICKS = 100;

    private final SearchContext context;
    private final List<Surrogate> models;

    /** The pending points, then the candidates, of which the last are the references. */
    private final List<double[]> points = new ArrayList<>();

    private final int firstCandidate;
    private final int firstReference;
    private final List<JointNormal> joints;

    /** The references, of which there must be some, are candidates too. */
    GreedyRuns(SearchContext context, List<Surrogate> models, List<double[]> candidates, List<double[]> references) {
        this.context = context;
        this.models = models;
        List<double[]> pending = context.state.pending();
        points.addAll(pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size()));
        firstCandidate = points.size();
        points.addAll(candidates);
        firstReference = points.size();
        points.addAll(references);
        joints = models.stream().map(model -> model.at(points)).toList();
    }

    /** What a unit of one model's variance is worth at a reference, where it has this latent mean and variance. */
    interface Weight {
        double at(int model, int reference, double mean, double variance);
    }

    /** Space filling comes first, until there are points enough for a model; how many is a judgement. */
    static boolean canStart(SearchContext context) {
        int inputs = context.domain.freeInputs();
        return context.observed.size() >= Math.min(3 * inputs + 2, inputs + 20);
    }

    /** So many observed points at most, as candidates for replication. */
    static List<double[]> observed(SearchContext context, int most) {
        return Arrays.stream(Statistics.thin(context.observed.size(), most))
                .mapToObj(context.observed::get)
                .filter(context.domain::contains)
                .toList();
    }

    /**
     * At most as many as were asked for. Call it once.
     *
     * @param success the chance that a run at a point succeeds; 0 bars the point
     */
    List<Suggestion> pick(Weight weight, ToDoubleFunction<double[]> success, String ifNew, String ifReplicated) {
        double[] successes = points.stream().mapToDouble(success).toArray();
        double[][] weights = IntStream.range(0, joints.size())
                .mapToObj(m -> Statistics.tabulate(
                        points.size(),
                        i -> i < firstReference
                                ? 0
                                : weight.at(m, i - firstReference, joints.get(m).means[i], joints.get(m).variances[i])))
                .toArray(double[][]::new);
        Set<PointKey> claimed = new HashSet<>();
        for (int point = 0; point < firstCandidate; point++) {
            claimed.add(PointKey.of(points.get(point)));
            for (int m = 0; m < joints.size(); m++) {
                joints.get(m).assumeRun(point, noise(m, point));
            }
        }
        double[][][] covariances = joints.stream()
                .map(joint -> IntStream.range(0, points.size())
                        .mapToObj(joint::covariances)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        List<Suggestion> suggestions = new ArrayList<>();
        while (suggestions.size() < Math.min(context.settings.count(), MOST_PICKS)) {
            double[] gains = Statistics.tabulate(
                    points.size(),
                    i -> successes[i] < LEAST_SUCCESS || claimed.contains(PointKey.of(points.get(i)))
                            ? 0
                            : successes[i] * gain(i, covariances, weights));
            int best = Statistics.argMax(gains);
            if (!(gains[best] > 0)) {
                break;
            }
            double[] point = points.get(best);
            claimed.add(PointKey.of(point));
            suggestions.add(Suggestion.of(point, context.replications(), context.take(point) ? ifNew : ifReplicated));
            for (int m = 0; m < joints.size(); m++) {
                double[] row = joints.get(m).assumeRun(best, noise(m, best));
                for (int i = 0; i < row.length; i++) {
                    VectorOps.addScaled(covariances[m][i], row, -row[i], 0, row.length);
                }
            }
        }
        return suggestions;
    }

    private double gain(int point, double[][][] covariances, double[][] weights) {
        double gain = 0;
        for (int m = 0; m < joints.size(); m++) {
            double[] row = covariances[m][point];
            double sum = 0;
            for (int i = firstReference; i < row.length; i++) {
                sum += weights[m][i] * row[i] * row[i];
            }
            gain += sum / (joints.get(m).variances[point] + noise(m, point));
        }
        return gain;
    }

    private double noise(int model, int point) {
        return models.get(model).noise(joints.get(model).means[point]) / context.replications() + JITTER;
    }
}
