package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;

/** One request with all that a strategy needs to answer it. Used by one thread. */
public final class Situation {
    public final SearchProblem problem;
    public final SearchState state;
    public final SearchSettings settings;
    public final Domain domain;
    /** The dataset's points, in its order. */
    public final List<double[]> observed;
    /** Differs with the seed and with every run or reservation, so that a worker who repeats a seed moves on. */
    public final SplittableRandom random;

    private final Set<List<Double>> taken = new HashSet<>();

    public Situation(SearchProblem problem, SearchState state, SearchSettings settings) {
        this.problem = problem;
        this.state = state;
        this.settings = settings;
        domain = Domain.of(problem, settings.narrowings());
        Dataset data = state.data();
        int inputs = problem.space().inputs().size();
        observed = IntStream.range(0, data.points())
                .mapToObj(point -> Statistics.tabulate(inputs, input -> data.input(point, input)))
                .toList();
        random = Seeds.random(
                settings.seed(),
                data.runs() + state.failed().size() + state.pending().size());
        tried().forEach(this::take);
    }

    /** The points that were observed, failed or are pending. */
    public List<double[]> tried() {
        return Stream.of(observed, state.failed(), state.pending())
                .flatMap(List::stream)
                .toList();
    }

    public boolean isTaken(double[] point) {
        return taken.contains(key(point));
    }

    /** Claims a point for this advice; false if it was observed, failed, is pending or was claimed before. */
    public boolean take(double[] point) {
        return taken.add(key(point));
    }

    /** The runs of each point for a strategy with no view of its own. */
    public int replications() {
        return Math.max(1, settings.replications());
    }

    public Objective objective() {
        Objective objective = problem.objective();
        if (objective == null) {
            throw new IllegalArgumentException(
                    "The study has no objective, so no point is better than another. Give it one, or ask for"
                            + " a strategy that needs none, such as accuracy.");
        }
        return objective;
    }

    /** The objective from the means at an observed point; NaN if one of its outputs is missing there. */
    public double objectiveAt(int point) {
        double sum = inputPart(observed.get(point));
        for (int output : objectiveOutputs()) {
            Tally tally = state.data().tally(point, output);
            sum += objective().weight(problem.space().outputs().get(output).name())
                    * (tally.count() == 0 ? Double.NaN : tally.mean());
        }
        return sum;
    }

    /** The part of the objective that is known without a run. */
    public double inputPart(double[] point) {
        double sum = 0;
        for (int input = 0; input < point.length; input++) {
            sum += objective().weight(problem.space().inputs().get(input).name()) * point[input];
        }
        return sum;
    }

    public int[] objectiveOutputs() {
        List<Output> outputs = problem.space().outputs();
        return IntStream.range(0, outputs.size())
                .filter(output -> objective().weight(outputs.get(output).name()) != 0)
                .toArray();
    }

    public static List<Double> key(double[] point) {
        return Arrays.stream(point).mapToObj(value -> value + 0.0).toList();
    }

    public static double[] point(List<Double> key) {
        return key.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The runs that gave a result at an observed point. */
    public long runsAt(int point) {
        return IntStream.range(0, problem.space().outputs().size())
                .mapToLong(output -> state.data().tally(point, output).count())
                .max()
                .orElse(0);
    }
}
