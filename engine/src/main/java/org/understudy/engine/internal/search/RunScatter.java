package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunLog;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.OutputKind;

/**
 * How the single runs of one output scatter, turned into runs of another output whose mean is a quantile or a share of
 * them. A quantile is taken as the mean plus a multiple of the mean absolute deviation: both vary from point to point,
 * while the multiple is measured on all runs together.
 */
final class RunScatter {

    /** The mean absolute deviation of a normal distribution, in standard deviations. */
    private static final double NORMAL_DEVIATION = Math.sqrt(2 / Math.PI);

    /** Fewer single runs than this say less of their shape than the normal distribution does. A judgement. */
    private static final int LEAST_RUNS_FOR_TAIL = 15;

    /** Runs that share fewer seeds than this say too little of a tail. A judgement. */
    private static final int LEAST_SEEDS = 30;

    // A tail is extended as an exponential one from a fifth of the runs, or from this many. Judgements.
    private static final int RUNS_PER_TAIL_RUN = 5;
    private static final int MOST_TAIL_RUNS = 20;

    /** A model that follows a lone run closely hides its scatter, but the correction for that must stay bounded. */
    private static final double MOST_LEVERAGE = 0.8;

    /** A point's runs scatter at most so many times as much as the model expects, or the model is wrong. A judgement. */
    private static final double MOST_SURPRISE = 6;

    private static final int POINTS_AT_ONCE = 1000; // A bound on memory.

    private final SearchContext context;
    private final int output;

    /** By point, the values of the single runs in the log. */
    private final Map<Integer, double[]> values = new TreeMap<>();

    /** Their differences from the expected value there; none while there is no model of that. */
    private final Map<Integer, double[]> residuals = new TreeMap<>();

    RunScatter(SearchContext context, int output) {
        this.context = context;
        this.output = output;
        context.state.data().log().stream()
                .filter(run -> run.count() == 1 && run.sampled() && !run.copy() && !Double.isNaN(run.values()[output]))
                .collect(Collectors.groupingBy(
                        run -> context.position(run.point().toArray())))
                .forEach((point, runs) -> {
                    if (point >= 0 && !context.isPenalised(point)) {
                        values.put(
                                point,
                                runs.stream()
                                        .mapToDouble(run -> run.values()[output])
                                        .toArray());
                    }
                });
    }

    /** Whether some runs came only as the means of several. */
    static boolean hasSummaries(Dataset data, int output) {
        return data.log().stream().anyMatch(run -> run.count() > 1 && !Double.isNaN(run.values()[output]));
    }

    boolean hasFewSeeds() {
        List<RunLog.Entry> runs = context.state.data().log().stream()
                .filter(run -> !run.copy() && !Double.isNaN(run.values()[output]))
                .toList();
        // A replication number stands for a seed only where seeds are meant to be common.
        List<RunLog.Entry> seeded = runs.stream()
                .filter(run -> run.origin().seed() != null
                        || (context.problem.commonRandomNumbers()
                                && run.origin().replication() != null))
                .toList();
        int independent = CommonSeeds.of(seeded).size() + runs.size() - seeded.size();
        return independent < LEAST_SEEDS && 2 * independent <= runs.size() && !runs.isEmpty();
    }

    boolean hasRunAt(double value) {
        return values.values().stream().flatMapToDouble(Arrays::stream).anyMatch(run -> run == value);
    }

    /** For each point, runs of 1 where the output kept to the limits and 0 where it did not. */
    List<Tally> within(double min, double max) {
        return byPoint(
                point -> tally(Arrays.stream(valuesAt(point))
                        .map(value -> value >= min && value <= max ? 1 : 0)
                        .toArray()),
                runs -> shareWithin(runs, min, max));
    }

    private double shareWithin(Tally runs, double min, double max) {
        OutputBounds bounds = context.bounds(output);
        DoubleUnaryOperator kept = value -> value >= min && value <= max ? 1 : 0;
        if (bounds.kind() == OutputKind.YES_NO) {
            return runs.mean() * kept.applyAsDouble(1) + (1 - runs.mean()) * kept.applyAsDouble(0);
        }
        if (runs.deviation() == 0) {
            return kept.applyAsDouble(runs.mean());
        }
        // No run lies beyond a bound, and a whole number stands for those that round to it.
        double from = min <= bounds.min() ? Double.NEGATIVE_INFINITY : bounds.isWhole() ? Math.ceil(min) - 0.5 : min;
        double to = max >= bounds.max() ? Double.POSITIVE_INFINITY : bounds.isWhole() ? Math.floor(max) + 0.5 : max;
        return Math.max(
                0,
                Normal.below((to - runs.mean()) / runs.deviation())
                        - Normal.below((from - runs.mean()) / runs.deviation()));
    }

    /**
     * For each point, runs whose mean is the quantile there.
     *
     * @param caution by how many of its standard errors the multiple is moved into the tail
     */
    List<Tally> quantile(double share, double caution) {
        if (residuals.isEmpty()) {
            Surrogate.ofOutput(context, output).ifPresent(this::findResiduals);
        }
        double multiple = multiple(share, caution);
        return byPoint(
                point -> {
                    double[] runs = valuesAt(point);
                    double[] own = residuals.getOrDefault(point, new double[runs.length]);
                    return tally(Statistics.tabulate(runs.length, run -> runs[run] + multiple * Math.abs(own[run])));
                },
                runs -> {
                    // The deviation of a few runs is too small on average, by about this factor.
                    double bias = 1 - 1 / (4.0 * runs.degreesOfFreedom() + 1);
                    return Statistics.finite(runs.mean() + multiple * NORMAL_DEVIATION * runs.deviation() / bias);
                });
    }

    /**
     * From a point's single runs, even if the log has only a sample of them, unless most came as summaries with a variance.
     * A point that has neither gets no runs.
     */
    private List<Tally> byPoint(IntFunction<Tally> ofSingles, ToDoubleFunction<Tally> ofSummary) {
        boolean summaries = hasSummaries(context.state.data(), output);
        return IntStream.range(0, context.observed.size())
                .mapToObj(point -> {
                    Tally runs = context.state.data().tally(point, output);
                    if (context.isPenalised(point)) {
                        return Tally.of(runs.count(), ofSummary.applyAsDouble(Tally.of(2, runs.mean(), 0)), Double.NaN);
                    }
                    boolean measured = runs.degreesOfFreedom() == runs.count() - 1
                            || context.bounds(output).kind() == OutputKind.YES_NO;
                    return summaries && measured && runs.count() > Math.max(1, 2L * valuesAt(point).length)
                            ? Tally.of(runs.count(), ofSummary.applyAsDouble(runs), Double.NaN)
                            : ofSingles.apply(point);
                })
                .toList();
    }

    private void findResiduals(Surrogate mean) {
        Set<Integer> fitted = Arrays.stream(mean.points()).boxed().collect(Collectors.toSet());
        inBlocks(block -> {
            JointNormal joint =
                    mean.at(block.stream().map(context.observed::get).toList());
            for (int i = 0; i < block.size(); i++) {
                int point = block.get(i);
                double expected = mean.toOutput(joint.means[i]);
                // The model has been drawn towards these very runs by this share.
                double leverage = !fitted.contains(point)
                        ? 0
                        : Math.min(
                                joint.variances[i] / mean.noise(joint.means[i]),
                                Math.min(
                                        MOST_LEVERAGE,
                                        1.0
                                                / context.state
                                                        .data()
                                                        .tally(point, output)
                                                        .count()));
                residuals.put(
                        point,
                        Arrays.stream(valuesAt(point))
                                .map(value -> Statistics.finite((value - expected) / Math.sqrt(1 - leverage)))
                                .toArray());
            }
        });
    }

    /** The quantile of the residuals, each in mean absolute deviations at its point. */
    private double multiple(double share, double caution) {
        int side = share < 0.5 ? -1 : 1;
        double[] sorted =
                standardised().map(residual -> side * residual).sorted().toArray();
        double unit = Arrays.stream(sorted).map(Math::abs).average().orElse(0);
        if (sorted.length < LEAST_RUNS_FOR_TAIL || !(unit > 0 && Double.isFinite(unit))) {
            return Normal.quantile(share) / NORMAL_DEVIATION;
        }
        double beyond = sorted.length * Math.min(share, 1 - share);
        int tail = (int) Math.max(Math.ceil(beyond), Math.min(MOST_TAIL_RUNS, sorted.length / RUNS_PER_TAIL_RUN));
        double threshold = (sorted[sorted.length - tail - 1] + sorted[sorted.length - tail]) / 2;
        double excess = Statistics.mean(Arrays.copyOfRange(sorted, sorted.length - tail, sorted.length)) - threshold;
        double reach = Math.log(tail / beyond);
        return side * (threshold + excess * (reach + caution * Math.sqrt((1 + reach * reach) / tail))) / unit;
    }

    private DoubleStream standardised() {
        DoubleStream.Builder found = DoubleStream.builder();
        List<Tally> sizes = IntStream.range(0, context.observed.size())
                .mapToObj(point -> tally(Arrays.stream(residuals.getOrDefault(point, new double[0]))
                        .map(Math::abs)
                        .toArray()))
                .toList();
        int position = context.problem.space().outputs().size();
        Dataset data = context.state.data().withOutput(RiskMeasures.output(position, OutputKind.NON_NEGATIVE), sizes);
        SearchContext extended = new SearchContext(
                new SearchProblem(data.space(), List.of(), context.problem.constraints(), List.of(), false),
                new SearchState(data, List.of(), List.of()),
                context.settings,
                context.tails);
        Surrogate.ofOutput(extended, position).ifPresent(size -> {
            // Left out, since a model that has seen a large run expects it, and the tail would seem short.
            double[] errors = size.leaveOneOutErrors();
            residuals.forEach((point, own) -> {
                double seen = sizes.get(point).mean();
                double unit = Math.max(seen - errors[point], seen / MOST_SURPRISE);
                Arrays.stream(own).filter(residual -> unit > 0).forEach(residual -> found.add(residual / unit));
            });
        });
        return found.build();
    }

    private void inBlocks(Consumer<List<Integer>> use) {
        List<Integer> points = List.copyOf(values.keySet());
        for (int from = 0; from < points.size(); from += POINTS_AT_ONCE) {
            use.accept(points.subList(from, Math.min(points.size(), from + POINTS_AT_ONCE)));
        }
    }

    private double[] valuesAt(int point) {
        return values.getOrDefault(point, new double[0]);
    }

    private static Tally tally(double[] runs) {
        return Arrays.stream(runs)
                .mapToObj(run -> Tally.of(1, Statistics.finite(run), Double.NaN))
                .reduce(Tally::with)
                .orElseGet(() -> Tally.of(0, 0, 0));
    }
}
