package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** A study in memory, which asks for advice and simulates it. */
public final class Trial {
    public final SearchProblem problem;
    final List<double[]> runs = new ArrayList<>();
    final List<double[]> pending = new ArrayList<>();
    final List<double[]> failed = new ArrayList<>();
    private final Function<double[], double[]> simulation;

    public Trial(SearchProblem problem, Function<double[], double[]> simulation) {
        this.problem = problem;
        this.simulation = simulation;
    }

    public static Trial of(SearchProblem problem, ToDoubleFunction<double[]> simulation) {
        return new Trial(problem, point -> new double[] {simulation.applyAsDouble(point)});
    }

    /** Minimises one exact output. */
    public static SearchProblem problem(List<Input> inputs, Constraint... constraints) {
        return problem(inputs, Output.exact("y"), constraints);
    }

    public static SearchProblem problem(List<Input> inputs, Output output, Constraint... constraints) {
        Space space = new Space(inputs, List.of(output));
        return new SearchProblem(
                space, Objective.of(space, output.name(), Objective.Goal.MINIMIZE), List.of(constraints), List.of());
    }

    public static Constraint atMost(double max, Map<String, Double> terms) {
        return new Constraint(terms, Double.NEGATIVE_INFINITY, max);
    }

    public static List<List<Double>> inputs(Advice advice) {
        return advice.suggestions().stream().map(Suggestion::inputs).toList();
    }

    public Advice ask(SearchSettings settings) {
        return Advisor.suggest(problem, state(), settings);
    }

    public Trial until(int budget, SearchSettings settings) {
        while (runs.size() < budget) {
            run(settings);
        }
        return this;
    }

    public SearchState state() {
        Dataset.Builder data = Dataset.builder(problem.space());
        int inputs = problem.space().inputs().size();
        runs.forEach(run -> data.add(Arrays.copyOf(run, inputs), Arrays.copyOfRange(run, inputs, run.length)));
        return new SearchState(data.build(), failed, pending);
    }

    public Advice run(SearchSettings settings) {
        Advice advice = ask(settings);
        advice.suggestions().forEach(suggestion -> simulate(suggestion.replications(), suggestion.point()));
        return advice;
    }

    public Advice reserve(SearchSettings settings) {
        Advice advice = ask(settings);
        advice.suggestions().forEach(suggestion -> pending.add(suggestion.point()));
        return advice;
    }

    public void simulate(int replications, double... point) {
        for (int run = 0; run < replications; run++) {
            runs.add(Stream.of(point, simulation.apply(point))
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
        }
    }
}
