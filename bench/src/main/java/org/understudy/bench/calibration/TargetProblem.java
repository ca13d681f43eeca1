package org.understudy.bench.calibration;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.search.Target;
import org.understudy.engine.solve.Solution;
import org.understudy.engine.solve.Solver;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** A simulation with several outputs and known means, whose targets are measurements taken at true inputs. */
final class TargetProblem {
    private static final int PROBES = 300;
    private static final int TRUE_SET_PROBES = 50_000;

    final SearchProblem problem;
    List<Target> targets = List.of();
    private double[] truth = {};
    private final List<ToDoubleFunction<double[]>> means;
    private final double noise;
    private final double correlation;
    private final SplittableRandom random;
    private final Dataset.Builder runs;

    /** The same number gives the same problem. Noise is in standard deviations of an output's mean. */
    TargetProblem(int number, int inputs, int outputs) {
        random = Seeds.random(number, 0);
        noise = number % 4 == 0 ? 0 : random.nextDouble(0.03, 0.3);
        correlation = random.nextDouble(0.9);
        Space space = new Space(
                IntStream.range(0, inputs)
                        .mapToObj(i -> Input.real("x" + i, 0, 1))
                        .toList(),
                IntStream.range(0, outputs)
                        .mapToObj(i -> noise == 0 ? Output.exact("y" + i) : Output.noisy("y" + i))
                        .toList());
        problem = new SearchProblem(space, List.of(), List.of(), List.of(), false);
        runs = Dataset.builder(space);
        means = IntStream.range(0, outputs)
                .mapToObj(output -> response(inputs, output))
                .toList();
    }

    /** Draws new true inputs, and windows of this half width that hold their means. */
    void measure(double halfWidth) {
        truth = random.doubles(problem.space().inputs().size()).toArray();
        targets = IntStream.range(0, means.size())
                .mapToObj(output -> {
                    double measured = means.get(output).applyAsDouble(truth) + halfWidth * random.nextDouble(-1, 1);
                    return new Target("y" + output, measured - halfWidth, measured + halfWidth);
                })
                .toList();
    }

    /** Each output leans most on another input. */
    private ToDoubleFunction<double[]> response(int inputs, int output) {
        ToDoubleFunction<double[]> shape = List.of(Shape.values())
                .get(random.nextInt(Shape.values().length))
                .draw(inputs, random);
        ToDoubleFunction<double[]> raw =
                x -> shape.applyAsDouble(Statistics.tabulate(inputs, i -> x[(i + output) % inputs]));
        double deviation = Math.sqrt(Statistics.variance(Statistics.tabulate(
                PROBES, i -> raw.applyAsDouble(random.doubles(inputs).toArray()))));
        return x -> raw.applyAsDouble(x) / deviation;
    }

    /** Makes the runs that a strategy asks for in one request. */
    void run(Strategy strategy, int count) {
        SearchSettings settings = new SearchSettings(strategy)
                .withTargets(targets)
                .withCount(count)
                .withSeed(random.nextLong());
        for (Suggestion suggestion : Advisor.suggest(
                        problem, new SearchState(runs.build(), List.of(), List.of()), settings)
                .suggestions()) {
            double shared = Math.sqrt(correlation) * Seeds.normal(random);
            runs.add(
                    suggestion.point(),
                    means.stream()
                            .mapToDouble(mean -> mean.applyAsDouble(suggestion.point())
                                    + noise * (shared + Math.sqrt(1 - correlation) * Seeds.normal(random)))
                            .toArray());
        }
    }

    Metamodel train() {
        return Trainer.train(runs.build(), new TrainingSettings(Method.AUTO, 1), null, Watch.NONE);
    }

    Solution solve(Metamodel model) {
        return Solver.solve(
                model,
                problem,
                new SearchSettings(Strategy.TARGET).withTargets(targets).withCount(10));
    }

    /** The mean range of the inputs that truly hit, which no number of runs could narrow. A sample falls a little short. */
    double trueWidth() {
        SplittableRandom probes = new SplittableRandom(1);
        List<double[]> hits = Stream.concat(
                        Stream.of(truth),
                        Stream.generate(() -> Statistics.tabulate(truth.length, i -> probes.nextDouble()))
                                .limit(TRUE_SET_PROBES)
                                .filter(this::hits))
                .toList();
        return Statistics.mean(Statistics.tabulate(truth.length, input -> {
            double[] values = hits.stream().mapToDouble(point -> point[input]).toArray();
            return Statistics.max(values) - Statistics.min(values);
        }));
    }

    boolean hits(double[] point) {
        return IntStream.range(0, targets.size()).allMatch(output -> {
            double mean = means.get(output).applyAsDouble(point);
            return targets.get(output).min() <= mean
                    && mean <= targets.get(output).max();
        });
    }

    boolean holdsTruth(Solution solution) {
        List<Narrowing> ranges = solution.plausible();
        return !ranges.isEmpty()
                && IntStream.range(0, truth.length)
                        .allMatch(i -> ranges.get(i).min() <= truth[i]
                                && truth[i] <= ranges.get(i).max());
    }
}
