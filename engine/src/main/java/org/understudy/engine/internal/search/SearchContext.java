package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;

/** One request with all that a strategy needs to answer it. Used by one thread. */
public final class SearchContext {
    /** Whether the question is about the tails of single runs, or was before it was restated, and what the runs show of them. */
    public enum Tails {
        NOT_ASKED,
        SHOWN,
        /** The runs share so few seeds that they stand for a few days only. */
        FEW_SEEDS
    }

    /** Two runs of each point tell its scatter from its level. */
    private static final int REPLICATIONS_FOR_RISK = 2;

    public final SearchProblem problem;
    public final SearchState state;
    public final SearchSettings settings;
    public final Domain domain;
    /** The dataset's points, in its order. */
    public final List<double[]> observed;
    /** Differs with the seed and with every run or reservation, so that a worker who repeats a seed moves on. */
    public final SplittableRandom random;

    public final Tails tails;

    private final Set<PointKey> taken = new HashSet<>();
    private final Map<PointKey, Integer> positions = new HashMap<>();
    private final BitSet penalised;
    private final List<LinearForm> forms;

    public SearchContext(SearchProblem problem, SearchState state, SearchSettings settings) {
        this(problem, state, settings, Tails.NOT_ASKED);
    }

    SearchContext(SearchProblem problem, SearchState state, SearchSettings settings, Tails tails) {
        this.tails = tails;
        forms = problem.objectives().stream()
                .map(objective -> new LinearForm(problem.space(), objective.terms()))
                .toList();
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
        IntStream.range(0, data.points()).forEach(point -> positions.put(data.point(point), point));
        penalised = Penalties.of(problem, data);
    }

    /** The points that were observed, failed or are pending. */
    public List<double[]> tried() {
        return Stream.of(observed, state.failed(), state.pending())
                .flatMap(List::stream)
                .toList();
    }

    public boolean isTaken(double[] point) {
        return taken.contains(PointKey.of(point));
    }

    /** Claims a point for this advice; false if it was observed, failed, is pending or was claimed before. */
    public boolean take(double[] point) {
        return taken.add(PointKey.of(point));
    }

    /** The runs of each point for a strategy with no view of its own. */
    public int replications() {
        return settings.replications() > 0
                ? settings.replications()
                : tails != Tails.NOT_ASKED ? REPLICATIONS_FOR_RISK : 1;
    }

    /** The only one, or the first of several. */
    public Objective objective() {
        return objective(0);
    }

    public Objective objective(int index) {
        requireObjective();
        return problem.objectives().get(index);
    }

    private void requireObjective() {
        if (problem.objectives().isEmpty()) {
            throw new InvalidSearchException(
                    "The study has no objective, so no point is better than another. Give it one, or ask for"
                            + " a strategy that needs none, such as accuracy.");
        }
    }

    /** The objective from the means at an observed point; NaN if one of its outputs is missing there. */
    public double objectiveAt(int point) {
        return objectiveAt(0, point);
    }

    /** Every objective likewise, negated if more is better. */
    public double[] costsAt(int point) {
        return Statistics.tabulate(forms.size(), index -> objective(index).sign() * objectiveAt(index, point));
    }

    public boolean hasObjectivesAt(int point) {
        return IntStream.range(0, forms.size()).noneMatch(index -> Double.isNaN(objectiveAt(index, point)));
    }

    private double objectiveAt(int index, int point) {
        return objectiveForm(index).value(observed.get(point), output -> {
            Tally runs = state.data().tally(point, output);
            return runs.count() == 0 ? Double.NaN : runs.mean();
        });
    }

    public LinearForm objectiveForm() {
        return objectiveForm(0);
    }

    public LinearForm objectiveForm(int index) {
        requireObjective();
        return forms.get(index);
    }

    /** The outputs that any objective names. */
    public IntStream objectiveOutputs() {
        requireObjective();
        return forms.stream()
                .flatMapToInt(form -> Arrays.stream(form.outputs()))
                .distinct();
    }

    /** The position of a requirement's output. */
    public int output(Requirement requirement) {
        return problem.space().outputIndex(requirement.output());
    }

    /** The outputs that the objective or a requirement names. */
    public IntStream modelledOutputs() {
        return IntStream.concat(
                        objectiveOutputs(), problem.requirements().stream().mapToInt(this::output))
                .distinct();
    }

    public OutputBounds bounds(int output) {
        return new OutputBounds(
                problem.space().outputs().get(output), state.data().kind(output));
    }

    /** Whether a second run of a point is known to give the same again. */
    public boolean isExact(int output) {
        return SurrogateData.isExact(state.data(), output);
    }

    /** Whether an observed point gave a penalty in place of a result. */
    public boolean isPenalised(int point) {
        return penalised.get(point);
    }

    /** In {@link #observed}, or -1. */
    public int position(double[] point) {
        return positions.getOrDefault(PointKey.of(point), -1);
    }

    /** Empty unless a run at this very point gave the output. */
    public Optional<Tally> tally(double[] point, int output) {
        return Optional.of(position(point))
                .filter(at -> at >= 0)
                .map(at -> state.data().tally(at, output))
                .filter(runs -> runs.count() > 0);
    }

    /** Over the declared ranges and these observed points, and on a log scale only if declared: a search crowds its points. */
    public Encoding encoding(int[] points) {
        List<Input> inputs = problem.space().inputs();
        return new Encoding(IntStream.range(0, inputs.size())
                .mapToObj(index -> {
                    Input input = inputs.get(index);
                    DoubleStream declared = input.isCategorical()
                            ? IntStream.range(0, input.levels().size()).asDoubleStream()
                            : DoubleStream.of(input.min(), input.max());
                    return InputRange.linear(
                            input,
                            DoubleStream.concat(
                                            declared,
                                            Arrays.stream(points).mapToDouble(point -> observed.get(point)[index]))
                                    .toArray());
                })
                .toList());
    }

    /** The runs that gave a result at any point; 0 if it was not observed. */
    public long runsAt(double[] point) {
        int position = position(point);
        return position < 0 ? 0 : runsAt(position);
    }

    /** The runs that gave a result at an observed point. */
    public long runsAt(int point) {
        return IntStream.range(0, problem.space().outputs().size())
                .mapToLong(output -> state.data().tally(point, output).count())
                .max()
                .orElse(0);
    }
}
