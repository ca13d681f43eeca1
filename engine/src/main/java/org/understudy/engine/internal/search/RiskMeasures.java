package org.understudy.engine.internal.search;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Requirement;

/** Restates a problem about quantiles and shares of single runs as one about the means of further outputs. */
public final class RiskMeasures {

    /** A requirement allows for so many standard errors in the shape of the tail, on top of the model's own error. */
    private static final double CAUTION = 1;

    /** Starts the names of the further outputs. No study allows it. */
    private static final String DERIVED = "\0";

    private final SearchContext original;
    private final Map<Integer, RunScatter> scatters = new TreeMap<>();
    private Dataset data;

    private RiskMeasures(SearchContext original) {
        this.original = original;
        data = original.state.data();
    }

    /** The objectives and requirements keep their order. No seed is shared, since a tail shows only over many of them. */
    public static SearchContext asMeans(SearchContext context) {
        SearchProblem problem = context.problem;
        if (!problem.isAboutRisk()) {
            return context;
        }
        RiskMeasures measures = new RiskMeasures(
                new SearchContext(problem, context.state, context.settings, SearchContext.Tails.SHOWN));
        List<Objective> objectives =
                problem.objectives().stream().map(measures::restated).toList();
        List<Requirement> requirements =
                problem.requirements().stream().map(measures::restated).toList();
        return new SearchContext(
                new SearchProblem(measures.data.space(), objectives, problem.constraints(), requirements, false),
                new SearchState(measures.data, context.state.failed(), context.state.pending()),
                context.settings,
                measures.tails());
    }

    /** A sentence to add to any advice, after a space; empty if nothing was assumed. */
    public static String assumption(SearchContext context) {
        Stream<String> outputs = Stream.concat(
                context.problem.objectives().stream()
                        .filter(objective -> objective.quantile() != null)
                        .map(RiskMeasures::outputOf),
                context.problem.requirements().stream()
                        .filter(requirement -> requirement.share() != null)
                        .map(Requirement::output));
        return outputs.map(context.problem.space()::outputIndex)
                        .anyMatch(output ->
                                !context.isExact(output) && RunScatter.hasSummaries(context.state.data(), output))
                ? " Summaries do not show single runs: those with a variance were taken as about normal, and those without were left out. Send single runs if the tail may be long."
                : "";
    }

    /** Whether the output stands for a quantile or a share of another's runs. */
    public static boolean isDerived(String output) {
        return output.startsWith(DERIVED);
    }

    static Output output(int position, OutputKind kind) {
        return Output.noisy(DERIVED + position).withKind(kind);
    }

    private static String outputOf(Objective objective) {
        return objective.terms().keySet().iterator().next();
    }

    private SearchContext.Tails tails() {
        if (scatters.isEmpty()) {
            return SearchContext.Tails.NOT_ASKED;
        }
        return scatters.values().stream().anyMatch(RunScatter::hasFewSeeds)
                ? SearchContext.Tails.FEW_SEEDS
                : SearchContext.Tails.SHOWN;
    }

    private Objective restated(Objective objective) {
        Double share = objective.quantile();
        return share == null
                ? objective
                : new Objective(Map.of(quantile(outputOf(objective), share, 0), 1.0), objective.goal());
    }

    /** One limit on a continuous output is met by its quantile, which needs far fewer runs than counting those that fail. */
    private Requirement restated(Requirement limits) {
        Double share = limits.share();
        int output = original.output(limits);
        if (share == null || (original.isExact(output) && limits.min() < limits.max())) {
            return new Requirement(limits.output(), limits.min(), limits.max(), limits.probability());
        }
        OutputBounds bounds = original.bounds(output);
        boolean hasMin = limits.min() > bounds.min();
        boolean hasMax = limits.max() < bounds.max();
        if (hasMin != hasMax
                && share > 0.5
                && !bounds.isWhole()
                && !scatter(output).hasRunAt(hasMin ? limits.min() : limits.max())) {
            return new Requirement(
                    quantile(limits.output(), hasMax ? share : 1 - share, CAUTION),
                    hasMin ? limits.min() : Double.NEGATIVE_INFINITY,
                    hasMax ? limits.max() : Double.POSITIVE_INFINITY,
                    limits.probability());
        }
        Output kept = output(data.space().outputs().size(), OutputKind.YES_NO);
        data = data.withOutput(kept, scatter(output).within(limits.min(), limits.max()));
        return new Requirement(kept.name(), share, Double.POSITIVE_INFINITY, limits.probability());
    }

    /** The name of an output whose mean is that quantile. */
    private String quantile(String name, double share, double caution) {
        int output = data.space().outputIndex(name);
        if (original.isExact(output)) {
            return name;
        }
        List<Tally> runs = scatter(output).quantile(share, caution);
        OutputBounds bounds = original.bounds(output);
        boolean negative = bounds.min() < 0 || runs.stream().anyMatch(tally -> tally.mean() < 0);
        Output quantile = output(
                        data.space().outputs().size(), negative ? OutputKind.UNBOUNDED : OutputKind.NON_NEGATIVE)
                .within(bounds.min(), bounds.max());
        data = data.withOutput(quantile, runs);
        return quantile.name();
    }

    private RunScatter scatter(int output) {
        return scatters.computeIfAbsent(output, same -> new RunScatter(original, output));
    }
}
