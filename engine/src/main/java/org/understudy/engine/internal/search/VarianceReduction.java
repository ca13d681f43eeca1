package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Output;

/** The {@code accuracy} strategy: the runs that most lower the models' variance, averaged over the whole space. */
public final class VarianceReduction {
    // Bounds on cost.
    private static final int CANDIDATES = 300;
    private static final int MOST_OUTPUTS = 5;

    // Judgements: which candidates are replications or near the boundary.
    private static final int REPLICATION_CANDIDATES = 50;
    private static final int BOUNDARY_CANDIDATES = 100;
    private static final double BOUNDARY_DEVIATION = 0.4;
    private static final double LEAST_NOISE_TO_REPLICATE = 1e-4;

    private VarianceReduction() {}

    public static Advice advise(SearchContext context) {
        int count = context.settings.count();
        List<Output> outputs = context.problem.space().outputs();

        List<Suggestion> suggestions = new ArrayList<>();
        if (GreedyRuns.canStart(context)) {
            // With many outputs, each request attends to a few of them.
            List<Surrogate> models = Arrays.stream(Seeds.permutation(outputs.size(), context.random))
                    .mapToObj(output -> Surrogate.ofOutput(context, output))
                    .flatMap(Optional::stream)
                    .limit(MOST_OUTPUTS)
                    .toList();
            suggestions.addAll(pick(context, models));
        }
        suggestions.addAll(SpaceFilling.suggestions(context, count - suggestions.size()));
        return ReplicationFallback.complete(
                context, suggestions, outputs.stream().allMatch(Output::deterministic));
    }

    private static List<Suggestion> pick(SearchContext context, List<Surrogate> models) {
        List<double[]> candidates = new ArrayList<>();
        if (models.stream().anyMatch(model -> !model.isExact() && model.noise(0) > LEAST_NOISE_TO_REPLICATE)) {
            candidates.addAll(GreedyRuns.observed(context, REPLICATION_CANDIDATES));
        }
        List<double[]> spread = SpaceFilling.candidates(context, CANDIDATES);
        // Random points are never quite on the boundary, where a run often helps most.
        spread.stream()
                .limit(BOUNDARY_CANDIDATES)
                .map(point -> context.domain.near(point, BOUNDARY_DEVIATION, context.random))
                .filter(point -> point != null && !context.isTaken(point))
                .forEach(candidates::add);
        List<double[]> references = spread.isEmpty() ? candidates : spread;
        FeasibilityModel feasibility = new FeasibilityModel(context);
        if (references.isEmpty()) {
            return List.of();
        }
        double[] chances = references.stream().mapToDouble(feasibility::success).toArray();
        // Errors count in the outputs' own scale, and only where runs succeed.
        return new GreedyRuns(context, models, spread.isEmpty() ? List.of() : candidates, references)
                .pick(
                        (model, at, mean, variance) -> chances[at]
                                * Statistics.square(models.get(model).slope(mean)),
                        feasibility::success,
                        "A run here most reduces the model's error.",
                        "More runs here most reduce the model's error.");
    }
}
