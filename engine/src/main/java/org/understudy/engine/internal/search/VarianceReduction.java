package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;

/** The {@code accuracy} strategy: the runs that most lower the models' variance, averaged over the whole space. */
public final class VarianceReduction {
    // Bounds on cost.
    private static final int CANDIDATES = 300;
    private static final int MOST_OUTPUTS = 5;
    private static final int MOST_PENDING = 200;
    private static final int MOST_PICKS = 100;
    // Judgements: which candidates are replications or near the boundary, and which are too likely to fail.
    private static final int REPLICATION_CANDIDATES = 50;
    private static final int BOUNDARY_CANDIDATES = 100;
    private static final double BOUNDARY_DEVIATION = 0.4;
    private static final double LEAST_NOISE_TO_REPLICATE = 1e-4;
    private static final double LEAST_SUCCESS = 0.4;
    private static final double JITTER = 1e-10; // Keeps an exact output's gain finite.

    private final SearchContext context;
    private final List<double[]> points = new ArrayList<>();
    private final int firstCandidate;
    private final int firstReference;
    private final List<Surrogate> models;
    private final List<JointNormal> joints;

    private VarianceReduction(SearchContext context, List<Surrogate> models) {
        this.context = context;
        this.models = models;
        List<double[]> pending = context.state.pending();
        points.addAll(pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size()));
        firstCandidate = points.size();
        if (models.stream().anyMatch(model -> !model.isExact() && model.noise(0) > LEAST_NOISE_TO_REPLICATE)) {
            Arrays.stream(Statistics.thin(context.observed.size(), REPLICATION_CANDIDATES))
                    .mapToObj(context.observed::get)
                    .filter(context.domain::contains)
                    .forEach(points::add);
        }
        List<double[]> spread = SpaceFilling.candidates(context, CANDIDATES);
        // Random points are never quite on the boundary, where a run often helps most.
        spread.stream()
                .limit(BOUNDARY_CANDIDATES)
                .map(point -> context.domain.near(point, BOUNDARY_DEVIATION, context.random))
                .filter(point -> point != null && !context.isTaken(point))
                .forEach(points::add);
        firstReference = spread.isEmpty() ? firstCandidate : points.size();
        points.addAll(spread);
        joints = points.isEmpty()
                ? List.of()
                : models.stream().map(model -> model.at(points)).toList();
        IntStream.range(0, firstCandidate).forEach(this::assume);
    }

    public static Advice advise(SearchContext context) {
        int count = context.settings.count();
        List<Output> outputs = context.problem.space().outputs();
        int inputs = context.domain.freeInputs();
        List<Suggestion> suggestions = new ArrayList<>();
        // Space filling comes first, until there are points enough for a model; how many is a judgement.
        if (context.observed.size() >= Math.min(3 * inputs + 2, inputs + 20)) {
            // With many outputs, each request attends to a few of them.
            List<Surrogate> models = Arrays.stream(Seeds.permutation(outputs.size(), context.random))
                    .mapToObj(output -> Surrogate.ofOutput(context, output))
                    .flatMap(Optional::stream)
                    .limit(MOST_OUTPUTS)
                    .toList();
            suggestions.addAll(new VarianceReduction(context, models).pick(Math.min(count, MOST_PICKS)));
        }
        suggestions.addAll(SpaceFilling.suggestions(context, count - suggestions.size()));
        return ReplicationFallback.complete(
                context, suggestions, outputs.stream().allMatch(Output::deterministic));
    }

    private List<Suggestion> pick(int count) {
        FeasibilityModel feasibility = new FeasibilityModel(context);
        double[] chances = Statistics.tabulate(points.size(), i -> feasibility.success(points.get(i)));
        Set<PointKey> claimed = new HashSet<>();
        points.subList(0, firstCandidate).forEach(point -> claimed.add(PointKey.of(point)));
        double[][][] covariances = joints.stream()
                .map(joint -> IntStream.range(0, points.size())
                        .mapToObj(joint::covariances)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        // Errors count in the outputs' own scale, and only where runs succeed.
        double[][] weights = IntStream.range(0, joints.size())
                .mapToObj(m -> Statistics.tabulate(
                        points.size(),
                        i -> i < firstReference
                                ? 0
                                : chances[i] * Statistics.square(models.get(m).slope(joints.get(m).means[i]))))
                .toArray(double[][]::new);
        List<Suggestion> suggestions = new ArrayList<>();
        while (suggestions.size() < count && !joints.isEmpty()) {
            double[] gains = Statistics.tabulate(
                    points.size(),
                    i -> chances[i] < LEAST_SUCCESS || claimed.contains(PointKey.of(points.get(i)))
                            ? 0
                            : chances[i] * gain(i, covariances, weights));
            int best = Statistics.argMax(gains);
            if (!(gains[best] > 0)) {
                break;
            }
            double[] point = points.get(best);
            claimed.add(PointKey.of(point));
            suggestions.add(Suggestion.of(
                    point,
                    context.replications(),
                    context.take(point)
                            ? "A run here most reduces the model's error."
                            : "More runs here most reduce the model's error."));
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

    private void assume(int point) {
        IntStream.range(0, joints.size()).forEach(m -> joints.get(m).assumeRun(point, noise(m, point)));
    }

    private double noise(int model, int point) {
        return models.get(model).noise(joints.get(model).means[point]) / context.replications() + JITTER;
    }
}
